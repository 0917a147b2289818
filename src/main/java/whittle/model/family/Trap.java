package whittle.model.family;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** The family of the smallest arm that has an infinite index. */
final class Trap extends Family {

    private static final NumberParameter ESCAPE =
            new NumberParameter("escape", "Escape", "The chance that acting frees a trapped arm.", 1, 0.01, 1, 0.01);

    Trap() {
        super(
                "trap",
                "Counter-example: an infinite index",
                "Resting leaves a trapped arm with nothing for ever, and acting frees it for good. No subsidy is worth that in the long run, so its index is infinite.",
                "the definition of the index as the limit of the discounted ones",
                ESCAPE);
    }

    @Override
    Arm make(ParameterValues given) {
        return Arm.observed(binary(given.of(ESCAPE), 1), Matrix.identity(2), Matrix.vector(1, 1), Matrix.vector(0, 1))
                .withStates(List.of("trapped", "free"));
    }

    @Override
    Project showing(Arm arm) {
        return project(arm, 10, 1, 1, "random", "whittle", "idle");
    }

    @Override
    Optional<DoubleUnaryOperator> closedForm(ParameterValues given, double discount) {
        return Optional.of(state -> state == 0 ? 1 + discount * given.of(ESCAPE) / (1 - discount) : 0);
    }
}
