package whittle.model.family;

import java.util.List;
import whittle.model.Activation;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** A machine that wears a level at a time, and is either watched or inspected only on a visit. */
final class Maintenance extends Family {

    private static final NumberParameter LEVELS =
            new NumberParameter("levels", "Levels", "The levels of wear, from new to broken.", 4, 2, 9, 1);
    private static final NumberParameter WEAR =
            NumberParameter.chance("wear", "Wear", "The chance that a machine left alone wears one level.", 0.15);
    private static final NumberParameter REPAIR = NumberParameter.chance(
            "repair",
            "Repair works",
            "The chance that a visit makes the machine new. Otherwise it stays as it is.",
            0.9);
    private static final NumberParameter COST =
            new NumberParameter("cost", "Cost of a visit", "A new machine earns 1 in an epoch.", 0.8, 0, 5, 0.05);
    private static final NumberParameter NOISE =
            NumberParameter.chance("noise", "Noise", "The chance that a visit misreads the wear by one level.", 0.1);

    private final boolean hidden;

    private Maintenance(
            boolean hidden, String key, String label, String seen, String source, NumberParameter... parameters) {
        super(
                key,
                label,
                "A machine earns less as it wears, and a visit repairs it at a cost. " + seen,
                source,
                parameters);
        this.hidden = hidden;
    }

    static Maintenance seen() {
        return new Maintenance(
                false,
                "maintenance",
                "Maintenance, seen",
                "Its wear is always known.",
                "Glazebrook, Mitchell and Ansell (2005)",
                LEVELS,
                WEAR,
                REPAIR,
                COST);
    }

    static Maintenance hidden() {
        return new Maintenance(
                true,
                "hidden-maintenance",
                "Maintenance, hidden",
                "Only a visit shows its wear.",
                "Akbarzadeh and Mahajan (arXiv 2104.05151)",
                LEVELS,
                WEAR,
                REPAIR,
                COST,
                NOISE);
    }

    @Override
    Arm make(ParameterValues given) {
        int n = given.whole(LEVELS);
        Matrix visited = repaired(n, given.of(REPAIR));
        Matrix alone = wearing(n, given.of(WEAR));
        Matrix output = output(n);
        Matrix paid = matrix(hidden ? n : 1, n, (i, j) -> output.get(0, hidden ? i : j) - given.of(COST));
        List<String> levels = levels(n);
        if (!hidden) {
            return Arm.observed(visited, alone, paid, output).withStates(levels);
        }
        return Arm.hidden(visited, blurred(n, given.of(NOISE)), paid)
                .with(Part.PASSIVE_TRANSITION, alone)
                .with(Part.PASSIVE_REWARD, output)
                .with(Part.INITIAL_BELIEF, vector(n, level -> level == 0 ? 1 : 0))
                .withStates(levels)
                .withObservations(levels);
    }

    static Matrix repaired(int n, double repair) {
        return matrix(n, n, (i, j) -> (j == 0 ? repair : 0) + (j == i ? 1 - repair : 0));
    }

    static Matrix wearing(int n, double wear) {
        return matrix(n, n, (i, j) -> (j == Math.min(n - 1, i + 1) ? wear : 0) + (j == i ? 1 - wear : 0));
    }

    static Matrix output(int n) {
        return vector(n, level -> 1 - level / (n - 1.0));
    }

    static List<String> levels(int n) {
        return names(n, level -> level == 0 ? "new" : level == n - 1 ? "broken" : "wear " + level);
    }

    @Override
    Project showing(Arm arm) {
        return project(arm, 10, 2, 0.95, "round-robin", "whittle", "lp-index", "idle")
                .withActivation(Activation.AT_MOST);
    }
}
