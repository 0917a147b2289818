package whittle.model.family;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** The age of information. The last age stands for all later ones. */
final class Age extends Family {

    private static final NumberParameter SUCCESS = new NumberParameter(
            "success",
            "Update arrives",
            "The chance that an update gets through, and resets the age to 1.",
            0.5,
            0.05,
            1,
            0.01);
    private static final NumberParameter POWER =
            new NumberParameter("power", "Power", "An age h costs h to this power.", 1, 0.25, 3, 0.25);
    private static final NumberParameter AGES =
            new NumberParameter("ages", "Oldest age", "Ages beyond this count as this one.", 30, 2, 200, 1);

    Age() {
        super(
                "age",
                "Age of information",
                "A source costs the age of its last update in each epoch, and an update may be lost. Under the long-run average the index has a closed form.",
                "Kadota et al. (2018)",
                SUCCESS,
                POWER,
                AGES);
    }

    @Override
    Arm make(ParameterValues given) {
        int n = given.whole(AGES);
        double p = given.of(SUCCESS);
        Matrix older = matrix(n, n, (i, j) -> j == Math.min(n - 1, i + 1) ? 1 : 0);
        Matrix cost = vector(n, state -> -Math.pow(state + 1, given.of(POWER)));
        return Arm.observed(matrix(n, n, (i, j) -> (j == 0 ? p : 0) + (1 - p) * older.get(i, j)), older, cost, cost)
                .withStates(names(n, state -> "age " + (state + 1)));
    }

    @Override
    Project showing(Arm arm) {
        return project(arm, 4, 1, 1, "round-robin", "whittle", "random");
    }

    // p (h m - f(1) - ... - f(h)), where m is the mean cost at the age when an update first tried at h + 1 gets
    // through.
    @Override
    Optional<DoubleUnaryOperator> closedForm(ParameterValues given, double discount) {
        int n = given.whole(AGES);
        double p = given.of(SUCCESS);
        double power = given.of(POWER);
        return discount < 1
                ? Optional.empty()
                : Optional.of(state -> {
                    int age = (int) state + 1;
                    double mean = Math.pow(n, power);
                    for (int later = n - 1; later > age; later--) {
                        mean = p * Math.pow(later, power) + (1 - p) * mean;
                    }
                    return p
                            * (age * mean
                                    - IntStream.rangeClosed(1, age)
                                            .mapToDouble(earlier -> Math.pow(earlier, power))
                                            .sum());
                });
    }
}
