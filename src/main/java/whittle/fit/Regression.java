package whittle.fit;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import whittle.model.Values;

/** Ridge regression of a reward on the probabilities of the hidden states, shrunk towards a target. */
final class Regression {
    private final DMatrixRMaj products;
    private final double[] moments;
    private double count;
    private double sum;
    private double squares;

    Regression(int width) {
        products = new DMatrixRMaj(width, width);
        moments = new double[width];
    }

    void add(double[] chances, double reward, double times) {
        for (int i = 0; i < moments.length; i++) {
            moments[i] += times * chances[i] * reward;
            for (int j = 0; j < moments.length; j++) {
                products.add(i, j, times * chances[i] * chances[j]);
            }
        }
        count += times;
        sum += times * reward;
        squares += times * reward * reward;
    }

    double count() {
        return count;
    }

    double mean() {
        return count > 0 ? sum / count : 0;
    }

    // (X'X + ridge I) b = X'y + ridge target
    double[] solve(Values target, double ridge) {
        DMatrixRMaj left = products.copy();
        DMatrixRMaj right = new DMatrixRMaj(moments.length, 1);
        for (int i = 0; i < moments.length; i++) {
            left.add(i, i, ridge);
            right.set(i, moments[i] + ridge * target.get(i));
        }
        DMatrixRMaj solution = right.createLike();
        CommonOps_DDRM.solve(left, right, solution);
        return solution.data;
    }

    /** The sum of the squared residuals. */
    double misfit(double[] solution) {
        double misfit = squares;
        for (int i = 0; i < moments.length; i++) {
            misfit -= 2 * solution[i] * moments[i];
            for (int j = 0; j < moments.length; j++) {
                misfit += solution[i] * products.get(i, j) * solution[j];
            }
        }
        return misfit;
    }
}
