package whittle.policy.learning;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import whittle.plugin.Knowledge;
import whittle.simulation.Draws;

/** A learner's own random numbers. They depend only on the seed, the run and the epoch, and so not on the threads. */
final class RandomStream implements UniformRandomProvider {
    private final ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(this);
    private long key;
    private long drawn;

    /** Begins the stream of the present epoch. */
    void restart(Knowledge known) {
        key = Double.doubleToRawLongBits(known.random(0));
        drawn = 0;
    }

    @Override
    public long nextLong() {
        return Draws.key(key, drawn++);
    }

    double normal() {
        return normal.sample();
    }

    /**
     * A gamma variate of a shape of at least 1, by Marsaglia and Tsang (2000). The library's sampler is made for one shape,
     * and a learner's shapes change in every epoch.
     */
    double gamma(double shape) {
        double d = shape - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double y = c * normal();
            double root = 1 + y;
            double refusal = nextDouble();
            // The log of the chance to accept is 3 d (ln(1 + y) - y + y^2 / 2 - y^3 / 3), which is at least
            // -3 d y^4 / (4 (1 - |y|)). Trying that bound first spares nearly all logarithms.
            if (refusal * (1 - Math.abs(y)) > 0.75 * d * (y * y) * (y * y)
                    || (root > 0 && Math.log1p(-refusal) < 3 * d * (Math.log(root) - y + y * y / 2 - y * y * y / 3))) {
                return d * root * root * root;
            }
        }
    }
}
