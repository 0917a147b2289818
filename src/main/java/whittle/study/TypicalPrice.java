package whittle.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import whittle.belief.Entropy;
import whittle.index.SubsidyPolicy;

/** Chooses the price at which an arm with several actions is first shown: one where its best actions are most mixed. */
final class TypicalPrice {
    private static final int TRIED = 16;

    private TypicalPrice() {}

    /** It is positive if any index is, since a budget never pays an arm to act. */
    static double of(SolvedArm arm) {
        double[] all = arm.solution()
                .result()
                .subsidies()
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double scale = arm.solution().rewardScale();
        if (all.length == 0) {
            return 0;
        }
        double highest = all[all.length - 1];
        List<Double> ends = new ArrayList<>(List.of(highest > 0 ? 0 : all[0] - scale / 10));
        for (double price : all) {
            // A price between indices that differ only by their errors would show noise.
            if (price - ends.get(ends.size() - 1) > 1e-2 * Math.abs(price) + 1e-4 * scale) {
                ends.add(price);
            }
        }
        int gaps = ends.size() - 1;
        int tried = Math.min(TRIED, gaps);
        return IntStream.range(0, tried)
                .mapToObj(k -> {
                    double low = ends.get(k * gaps / tried);
                    double high = ends.get((k + 1) * gaps / tried);
                    double price = SubsidyPolicy.rounded((low + high) / 2, (high - low) / 2);
                    return Map.entry(price, mixture(arm, price));
                })
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(highest - scale / 10);
    }

    private static double mixture(SolvedArm arm, double price) {
        int[] best = arm.solution().bestActions(price);
        double[] shares = new double[arm.arm().actionCount()];
        Arrays.stream(best).forEach(action -> shares[action] += 1.0 / best.length);
        return Entropy.of(shares);
    }
}
