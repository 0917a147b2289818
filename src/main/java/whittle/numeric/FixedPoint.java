package whittle.numeric;

/**
 * Solves x = c + A x for a discounted chain A by BiCGSTAB, which unlike plain iteration does not
 * slow down as the discount nears 1. It promises no accuracy: the caller checks the residual.
 */
public final class FixedPoint {
    private static final int MOST_ITERATIONS = 200;

    private FixedPoint() {}

    /** Writes A times one array into another. */
    public interface Chain {
        void apply(double[] x, double[] out);
    }

    /** Improves x in place, aiming for residuals within the target, and returns how often it applied the chain. */
    public static int solve(Chain chain, double[] c, double[] x, double target) {
        int n = x.length;
        double[] r = new double[n];
        double[] shadow = new double[n];
        chain.apply(x, r);
        for (int i = 0; i < n; i++) {
            r[i] += c[i] - x[i];
            // A shadow residual unrelated to the chain makes a breakdown unlikely.
            shadow[i] = (i * 40503 & 0xffff) / 65536.0 + 0.1;
        }
        double[] trial = x.clone();
        double[] p = r.clone();
        double[] v = new double[n];
        double[] t = new double[n];
        double least = Linear.norm(r);
        double rho = Linear.dot(shadow, r);
        int iteration = 0;
        for (; iteration < MOST_ITERATIONS && least > target; iteration++) {
            system(chain, p, v);
            double alpha = rho / Linear.dot(shadow, v);
            advance(trial, r, alpha, p, v);
            system(chain, r, t);
            double size = Linear.dot(t, t);
            double omega = size == 0 ? 0 : Linear.dot(t, r) / size;
            advance(trial, r, omega, r, t);
            double norm = Linear.norm(r);
            if (!Double.isFinite(norm)) {
                break;
            }
            if (norm < least) {
                least = norm;
                System.arraycopy(trial, 0, x, 0, n);
            }
            double nextRho = Linear.dot(shadow, r);
            turn(p, r, nextRho / rho * alpha / omega, omega, v);
            rho = nextRho;
        }
        return 2 * iteration + 1;
    }

    /** out = (I - A) x. */
    private static void system(Chain chain, double[] x, double[] out) {
        chain.apply(x, out);
        for (int i = 0; i < x.length; i++) {
            out[i] = x[i] - out[i];
        }
    }

    private static void advance(double[] x, double[] r, double step, double[] direction, double[] image) {
        for (int i = 0; i < x.length; i++) {
            x[i] += step * direction[i];
            r[i] -= step * image[i];
        }
    }

    private static void turn(double[] p, double[] r, double factor, double omega, double[] v) {
        for (int i = 0; i < p.length; i++) {
            p[i] = r[i] + factor * (p[i] - omega * v[i]);
        }
    }
}
