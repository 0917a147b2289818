package whittle.model.family;

import java.util.List;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** A hidden machine on which looking and mending are separate actions, so that one is paid for only by what it shows. */
final class Inspection extends Family {
    private static final NumberParameter LEVELS =
            new NumberParameter("levels", "Levels", "The levels of wear, from new to broken.", 3, 2, 9, 1);
    private static final NumberParameter WEAR =
            NumberParameter.chance("wear", "Wear", "The chance that a running machine wears one level.", 0.1);
    private static final NumberParameter NOISE = NumberParameter.chance(
            "noise", "Noise", "The chance that an inspection misreads the wear by one level.", 0.05);
    private static final NumberParameter REPAIR = NumberParameter.chance(
            "repair",
            "Repair works",
            "The chance that a repair makes the machine new. Otherwise it stays as it is.",
            0.9);
    private static final NumberParameter COST = new NumberParameter(
            "repairCost", "Cost of a repair", "What it takes of the budget. An inspection takes 1.", 4, 1, 10, 1);

    Inspection() {
        super(
                "inspection",
                "Wait, inspect or repair",
                "A machine earns less as it wears unseen. An inspection shows its wear. A repair costs more, and stops it for an epoch.",
                "Akbarzadeh and Mahajan (arXiv 2104.05151), to whose hidden machine it adds an inspection",
                LEVELS,
                WEAR,
                NOISE,
                REPAIR,
                COST);
    }

    @Override
    Arm make(ParameterValues given) {
        int n = given.whole(LEVELS);
        Matrix running = Maintenance.wearing(n, given.of(WEAR));
        Matrix output = Maintenance.output(n);
        return Arm.empty(ArmKind.HIDDEN)
                .withActions(List.of(
                        Action.of(0, running, output).withName("Wait"),
                        Action.of(1, running, output)
                                .withName("Inspect")
                                .with(Part.OBSERVATION, blurred(n, given.of(NOISE)))
                                .withObservations(Maintenance.levels(n)),
                        Action.of(given.of(COST), Maintenance.repaired(n, given.of(REPAIR)), vector(n, level -> 0))
                                .withName("Repair")))
                .with(Part.INITIAL_BELIEF, vector(n, level -> level == 0 ? 1 : 0))
                .withStates(Maintenance.levels(n));
    }

    @Override
    String armName() {
        return "Machine";
    }

    @Override
    Project showing(Arm arm) {
        return project(arm, 10, 1, 0.9, "random", "whittle", "lp-index", "idle").withBudget(5);
    }
}
