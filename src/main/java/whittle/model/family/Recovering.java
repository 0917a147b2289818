package whittle.model.family;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** An arm whose reward g builds up while it rests. The last age stands for all later ones. */
final class Recovering extends Family {

    private static final NumberParameter RECOVERY = new NumberParameter(
            "recovery",
            "Recovery",
            "The share of the missing reward that comes back in each epoch.",
            0.2,
            0.01,
            0.99,
            0.01);
    private static final NumberParameter PEAK =
            new NumberParameter("peak", "Full reward", "What acting would pay after a long rest.", 1, 0.05, 5, 0.05);
    private static final NumberParameter AGES =
            new NumberParameter("ages", "Oldest age", "Rests beyond this count as this one.", 20, 2, 200, 1);

    Recovering() {
        super(
                "recovering",
                "Recovering arm",
                "Acting collects a reward that has built up since the last time, as a crawler collects new content. The index has a closed form.",
                "Avrachenkov and Borkar (2015)",
                RECOVERY,
                PEAK,
                AGES);
    }

    private static double reward(ParameterValues given, int age) {
        return given.of(PEAK) * (1 - Math.pow(1 - given.of(RECOVERY), Math.min(age, given.whole(AGES))));
    }

    @Override
    Arm make(ParameterValues given) {
        int n = given.whole(AGES);
        return Arm.observed(
                        matrix(n, n, (i, j) -> j == 0 ? 1 : 0),
                        matrix(n, n, (i, j) -> j == Math.min(n - 1, i + 1) ? 1 : 0),
                        vector(n, state -> reward(given, state + 1)),
                        vector(n, state -> 0))
                .withStates(names(n, state -> "age " + (state + 1)));
    }

    @Override
    Project showing(Arm arm) {
        return project(arm, 6, 1, 0.9, "whittle", "myopic", "random");
    }

    @Override
    Optional<DoubleUnaryOperator> closedForm(ParameterValues given, double discount) {
        return Optional.of(state -> {
            int age = (int) state + 1;
            return reward(given, age)
                    - discount * new Criterion(discount).epochs(age) * (reward(given, age + 1) - reward(given, age));
        });
    }
}
