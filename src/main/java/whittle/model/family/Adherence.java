package whittle.model.family;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** A collapsing bandit: seen only when acted on, and paid for under both actions. */
final class Adherence extends Family {

    private static final NumberParameter P01 = new NumberParameter(
            "p01",
            "Resumes",
            "The chance that a lapsed patient adheres in the next epoch, left alone.",
            0.1,
            0.01,
            0.99,
            0.01);
    private static final NumberParameter P11 = new NumberParameter(
            "p11", "Keeps on", "The chance that an adhering patient goes on, left alone.", 0.8, 0.01, 0.99, 0.01);
    private static final NumberParameter CALLED_01 = NumberParameter.chance(
            "called01", "Resumes if called", "The chance that a lapsed patient adheres after a call.", 0.5);
    private static final NumberParameter CALLED_11 = NumberParameter.chance(
            "called11", "Keeps on if called", "The chance that an adhering patient goes on after a call.", 0.9);

    Adherence() {
        super(
                "adherence",
                "Adherence",
                "A patient earns 1 in each epoch of adherence. A call shows the state and improves the odds. If it adds the same to both chances, the index is a constant.",
                "Mate et al. (arXiv 2007.04432)",
                P01,
                P11,
                CALLED_01,
                CALLED_11);
    }

    @Override
    Arm make(ParameterValues given) {
        return Arm.hidden(
                        binary(given.of(CALLED_01), given.of(CALLED_11)), Matrix.identity(2), matrix(2, 2, (i, j) -> i))
                .with(Part.PASSIVE_TRANSITION, binary(given.of(P01), given.of(P11)))
                .with(Part.PASSIVE_REWARD, Matrix.vector(0, 1))
                .with(Part.INITIAL_BELIEF, Matrix.vector(0, 1))
                .withStates(List.of("lapsed", "adhering"))
                .withObservations(List.of("lapsed", "adhering"));
    }

    @Override
    Project showing(Arm arm) {
        return project(arm, 10, 2, 0.95, "round-robin", "whittle", "random", "idle");
    }

    @Override
    Optional<DoubleUnaryOperator> closedForm(ParameterValues given, double discount) {
        double lift = given.of(CALLED_01) - given.of(P01);
        return Math.abs(given.of(CALLED_11) - given.of(P11) - lift) > 1e-12
                ? Optional.empty()
                : Optional.of(adhering -> discount * lift / (1 - discount * (given.of(P11) - given.of(P01))));
    }
}
