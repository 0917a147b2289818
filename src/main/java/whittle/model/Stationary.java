package whittle.model;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Computes the stationary distribution of a Markov chain. */
public final class Stationary {
    private Stationary() {}

    /** Empty if the chain has several closed classes, and so no unique one. The rows must be probabilities. */
    public static Optional<Matrix> of(Matrix transition) {
        if (!isUnique(transition)) {
            return Optional.empty();
        }
        // The flow out of each state balances the flow in. Solving for the flows keeps very sticky chains accurate.
        int n = transition.rows();
        Matrix p = transition.normalised();
        double[] leaving = new double[n];
        DMatrixRMaj balance = new DMatrixRMaj(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                leaving[i] += i == j ? 0 : p.get(i, j);
            }
            if (leaving[i] == 0) {
                return Optional.of(Matrix.vector(Matrix.identity(n).row(i)));
            }
            for (int j = 0; j < n; j++) {
                balance.set(j, i, j == n - 1 ? 1 : i == j ? -1 : p.get(i, j) / leaving[i]);
            }
        }
        DMatrixRMaj total = new DMatrixRMaj(n, 1);
        total.set(n - 1, 1);
        DMatrixRMaj flow = new DMatrixRMaj(n, 1);
        CommonOps_DDRM.solve(balance, total, flow);
        Matrix belief =
                Matrix.of(1, n, (i, j) -> Math.max(0, flow.get(j)) / leaving[j]).normalised();
        // A chain that is within rounding of having several closed classes is treated as having them.
        return Math.abs(belief.rowSum(0) - 1) < 1e-9 ? Optional.of(belief) : Optional.empty();
    }

    // Unique exactly when some state is reachable from all. If one is, the last root of a backward search is.
    private static boolean isUnique(Matrix transition) {
        int n = transition.rows();
        boolean[] seen = new boolean[n];
        int root = 0;
        for (int i = 0; i < n; i++) {
            if (!seen[i]) {
                root = i;
                markAncestors(transition, i, seen);
            }
        }
        return n > 0 && markAncestors(transition, root, new boolean[n]) == n;
    }

    private static int markAncestors(Matrix transition, int root, boolean[] seen) {
        int[] queue = new int[seen.length];
        int count = 0;
        queue[count++] = root;
        seen[root] = true;
        for (int head = 0; head < count; head++) {
            for (int i = 0; i < seen.length; i++) {
                if (!seen[i] && transition.get(i, queue[head]) > 0) {
                    seen[i] = true;
                    queue[count++] = i;
                }
            }
        }
        return count;
    }
}
