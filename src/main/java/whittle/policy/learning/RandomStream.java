package whittle.policy.learning;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import whittle.plugin.Knowledge;
import whittle.simulation.Draws;

/** A learner's own random numbers. They depend only on the seed and the run, and so not on the threads. */
final class RandomStream implements UniformRandomProvider {
    private final ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(this);
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(this);
    private long key;
    private long drawn;

    /** An exponential variate that nothing drawn so far depends on. */
    private double allowance = exponential.sample();

    /** Begins the stream of a run, at its first epoch. */
    void restart(Knowledge known) {
        key = Double.doubleToRawLongBits(known.random(0));
        drawn = 0;
        allowance = exponential.sample();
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
     *
     * <p>With d = shape - 1/3 and y a normal variate over the root of 9 d, d (1 + y)^3 is accepted if an exponential variate
     * exceeds the cost 3 d (y - y^2 / 2 + y^3 / 3 - ln(1 + y)). Above y = -1/2 that is at most 3 d y^4 / 2. An exponential
     * variate has no memory, so what is left of it beyond that bound serves the next draw.
     */
    double gamma(double shape) {
        return gamma(shape, spread(shape));
    }

    /** The standard deviation of y, which a caller may keep while the shape stays. */
    static double spread(double shape) {
        return 1 / Math.sqrt(9 * shape - 3);
    }

    double gamma(double shape, double spread) {
        double d = shape - 1.0 / 3;
        double y = normal.sample() * spread;
        return accepts(d, y) ? d * (1 + y) * (1 + y) * (1 + y) : gamma(shape, spread);
    }

    private boolean accepts(double d, double y) {
        double bound = 1.5 * d * (y * y) * (y * y);
        if (allowance > bound && y > -0.5) {
            allowance -= bound;
            return true;
        }
        return acceptsExactly(d, y);
    }

    private boolean acceptsExactly(double d, double y) {
        boolean accepted = y > -1 && allowance > 3 * d * (y - y * y / 2 + y * y * y / 3 - Math.log(1 + y));
        allowance = exponential.sample();
        return accepted;
    }
}
