package whittle.numeric;

/**
 * Solves a sparse system (I - A) x = c, where A is a discounted chain, by BiCGSTAB (van der Vorst, 1992). Unlike plain iteration
 * it does not slow down as the discount nears 1. It promises no accuracy: it keeps the best x that it meets, and the caller
 * checks the residual.
 */
public final class BiCgStab {
    private static final int FIXED_POINT_ITERATIONS = 200;

    private BiCgStab() {}

    /** The chain A. */
    public interface Chain {
        /** Writes A x. */
        void apply(double[] x, double[] out);
    }

    /** The matrix I - A, with an optional preconditioner. */
    public interface Operator {
        /** Returns y, which is the input or a rough solution for it, and writes (I - A) y. The next call may overwrite y. */
        double[] apply(double[] input, double[] product);
    }

    /** The largest residual of x = c + A x. */
    public static double residual(Chain chain, double[] c, double[] x) {
        double[] next = new double[x.length];
        chain.apply(x, next);
        double residual = 0;
        for (int i = 0; i < next.length; i++) {
            residual = Math.max(residual, Math.abs(x[i] - next[i] - c[i]));
        }
        return residual;
    }

    /** Improves a guess of x = c + A x in place, and returns how often it applied the chain. */
    public static int fixedPoint(Chain chain, double[] c, double[] x, double target) {
        double[] residual = new double[x.length];
        chain.apply(x, residual);
        for (int i = 0; i < x.length; i++) {
            residual[i] += c[i] - x[i];
        }
        Operator operator = (input, product) -> {
            chain.apply(input, product);
            for (int i = 0; i < input.length; i++) {
                product[i] = input[i] - product[i];
            }
            return input;
        };
        return 1 + 2 * improve(operator, x, residual, target, FIXED_POINT_ITERATIONS);
    }

    /**
     * Improves x in place until no residual exceeds the target, and returns the iterations that it took.
     *
     * @param r the residual of x, which is overwritten
     */
    public static int improve(Operator operator, double[] x, double[] r, double target, int mostIterations) {
        int n = x.length;
        double[] shadow = new double[n];
        for (int i = 0; i < n; i++) {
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
        for (; iteration < mostIterations && least > target; iteration++) {
            double[] y = operator.apply(p, v);
            double alpha = rho / Linear.dot(shadow, v);
            Linear.addMultiple(trial, alpha, y);
            Linear.addMultiple(r, -alpha, v);
            y = operator.apply(r, t);
            double size = Linear.dot(t, t);
            double omega = size == 0 ? 0 : Linear.dot(t, r) / size;
            Linear.addMultiple(trial, omega, y);
            Linear.addMultiple(r, -omega, t);
            double norm = Linear.norm(r);
            if (!Double.isFinite(norm)) {
                break;
            }
            if (norm < least) {
                least = norm;
                System.arraycopy(trial, 0, x, 0, n);
            }
            double nextRho = Linear.dot(shadow, r);
            double factor = nextRho / rho * alpha / omega;
            for (int i = 0; i < n; i++) {
                p[i] = r[i] + factor * (p[i] - omega * v[i]);
            }
            rho = nextRho;
        }
        return iteration;
    }
}
