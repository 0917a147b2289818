package whittle.model.family;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** The family of deadline scheduling. An arm holds one job, and its state is the time and the work that are left. */
final class Deadline extends Family {

    private static final NumberParameter EPOCHS =
            new NumberParameter("epochs", "Longest deadline", "A new job has up to so many epochs.", 5, 1, 20, 1);
    private static final NumberParameter WORK = new NumberParameter(
            "work",
            "Most work",
            "A new job has up to so many units of work. An epoch of service does one.",
            4,
            1,
            15,
            1);
    private static final NumberParameter COST =
            NumberParameter.chance("cost", "Cost of service", "A unit of work pays 1, less this.", 0.5);
    private static final NumberParameter PENALTY = new NumberParameter(
            "penalty", "Penalty", "Work left at the deadline costs this times its square.", 0.2, 0, 2, 0.05);
    private static final NumberParameter ARRIVAL = new NumberParameter(
            "arrival", "Arrival", "The chance that a free place gets a new job.", 0.7, 0.01, 1, 0.01);

    Deadline() {
        super(
                "deadline",
                "Deadlines",
                "Jobs arrive with some work and a deadline. Service pays, and work that is left is penalised. The index has a closed form.",
                "Yu, Xu and Tong",
                EPOCHS,
                WORK,
                COST,
                PENALTY,
                ARRIVAL);
    }

    // State 0 is a free place: one epoch, and no work.
    @Override
    Arm make(ParameterValues given) {
        int width = given.whole(WORK) + 1;
        int n = given.whole(EPOCHS) * width;
        return Arm.observed(moves(given, n, 1), moves(given, n, 0), rewards(given, n, 1), rewards(given, n, 0))
                .withStates(names(n, state -> state % width + " in " + (state / width + 1)));
    }

    private static Matrix moves(ParameterValues given, int n, int served) {
        int width = given.whole(WORK) + 1;
        double arrival = given.of(ARRIVAL);
        double each = arrival / (given.whole(EPOCHS) * (width - 1));
        return matrix(n, n, (i, j) -> {
            if (i >= width) {
                return j == i - width - Math.min(served, i % width) ? 1 : 0;
            }
            return j == 0 ? 1 - arrival : j % width > 0 ? each : 0;
        });
    }

    private static Matrix rewards(ParameterValues given, int n, int served) {
        int width = given.whole(WORK) + 1;
        return vector(n, state -> {
            int done = Math.min(served, state % width);
            return done * (1 - given.of(COST)) - (state < width ? penalty(given, state - done) : 0);
        });
    }

    private static double penalty(ParameterValues given, int left) {
        return given.of(PENALTY) * left * left;
    }

    @Override
    Project showing(Arm arm) {
        return project(arm, 10, 5, 0.99, "whittle", "myopic", "lp-index");
    }

    @Override
    Optional<DoubleUnaryOperator> closedForm(ParameterValues given, double discount) {
        int width = given.whole(WORK) + 1;
        return Optional.of(state -> {
            int epochs = (int) state / width + 1;
            int work = (int) state % width;
            double saved = work < epochs ? 0 : penalty(given, work - epochs + 1) - penalty(given, work - epochs);
            return work == 0 ? 0 : 1 - given.of(COST) + Math.pow(discount, epochs - 1) * saved;
        });
    }
}
