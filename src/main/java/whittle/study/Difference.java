package whittle.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.CustomPolicy;
import whittle.model.Keyed;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.settings.Section;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;

/**
 * One way in which a project differs from another, of those that can change a race. Names and notes do not count, and cells
 * that follow a variable are told as that variable.
 *
 * @param brief what the first project has, short enough for a name: "miss = 0.2"
 * @param full both sides: "miss = 0.2, against 0.1"
 */
public record Difference(String brief, String full) {
    /** A matrix that differs in more arms than this is told once for all. */
    private static final int FEW_ARMS = 2;

    private static Difference of(String what, Object mine, Object theirs) {
        return new Difference(what + " = " + mine, what + " = " + mine + ", against " + theirs);
    }

    /** The variables first, then the arms, then the settings. Empty exactly if the two have the same essence. */
    public static List<Difference> between(Project mine, Project theirs) {
        Project essence = mine.essence();
        if (essence.equals(theirs.essence())) {
            return List.of();
        }
        List<Difference> found = new ArrayList<>();
        for (Variable variable : mine.variables()) {
            theirs.variables().stream()
                    .filter(other -> other.name().equals(variable.name()) && other.value() != variable.value())
                    .filter(other -> !mine.withVariable(other.name(), other.value())
                            .essence()
                            .equals(essence))
                    .forEach(other -> found.add(of(variable.name(), number(variable.value()), number(other.value()))));
        }
        addArms(mine, theirs, found);
        addSettings(mine, theirs, found);
        addPolicies(mine, theirs, found);
        return found.isEmpty() ? List.of(new Difference("another model", "The models differ")) : found;
    }

    private static void addArms(Project mine, Project theirs, List<Difference> found) {
        if (mine.arms().size() != theirs.arms().size()) {
            found.add(new Difference(mine.armCount() + " arms", population(mine) + ", against " + population(theirs)));
            return;
        }
        Map<String, List<Difference>> bySubject = new LinkedHashMap<>();
        for (int entry = 0; entry < mine.arms().size(); entry++) {
            String arm = mine.armName(entry);
            ofArm(mine.arms().get(entry), theirs.arms().get(entry))
                    .forEach((subject, difference) -> bySubject
                            .computeIfAbsent(subject, key -> new ArrayList<>())
                            .add(new Difference(difference.brief, arm + ": " + difference.full)));
        }
        bySubject.forEach((subject, all) -> {
            String brief = subject + " of " + all.size() + " arms";
            found.addAll(
                    all.size() <= FEW_ARMS
                            ? all
                            : List.of(new Difference(brief, brief + ", such as " + all.get(0).full)));
        });
    }

    private static String population(Project project) {
        int entries = project.arms().size();
        return project.armCount() + " arms of " + entries + (entries == 1 ? " kind" : " kinds");
    }

    /** By what they are about. */
    private static Map<String, Difference> ofArm(Arm mine, Arm theirs) {
        Map<String, Difference> found = new LinkedHashMap<>();
        addIfUnequal("copies", mine.copies(), theirs.copies(), found);
        addIfUnequal("kind", mine.kind().key(), theirs.kind().key(), found);
        addIfUnequal("feedback", mine.feedback().key(), theirs.feedback().key(), found);
        addIfUnequal("initial state", mine.initialState() + 1, theirs.initialState() + 1, found);
        if (mine.hasActions() || theirs.hasActions()) {
            addActions(mine, theirs, found);
            return found;
        }
        for (Part part : Part.values()) {
            String name = symbol(part);
            addMatrix(name, mine.find(part), theirs.find(part), found);
            addMatrix("true " + name, mine.findTruth(part), theirs.findTruth(part), found);
        }
        return found;
    }

    private static void addActions(Arm mine, Arm theirs, Map<String, Difference> found) {
        addMatrix(symbol(Part.INITIAL_BELIEF), mine.find(Part.INITIAL_BELIEF), theirs.find(Part.INITIAL_BELIEF), found);
        addMatrix(
                "true " + symbol(Part.INITIAL_BELIEF),
                mine.findTruth(Part.INITIAL_BELIEF),
                theirs.findTruth(Part.INITIAL_BELIEF),
                found);
        addIfUnequal("actions", mine.actionCount(), theirs.actionCount(), found);
        // An arm that is being edited may lack the parts to list its two actions.
        if (mine.hasActions() != theirs.hasActions() || mine.actionCount() != theirs.actionCount()) {
            found.putIfAbsent("actions", new Difference("other actions", "only one lists its actions"));
            return;
        }
        for (int k = 0; k < mine.actionCount(); k++) {
            Action own = mine.action(k);
            Action other = theirs.action(k);
            String whose = mine.actionName(k) + "'s ";
            if (own.costFormula().isEmpty() || !own.costFormula().equals(other.costFormula())) {
                addIfUnequal(whose + "cost", number(own.cost()), number(other.cost()), found);
            }
            addIfUnequal(
                    whose + "feedback", own.feedback().key(), other.feedback().key(), found);
            for (Part part : Action.PARTS) {
                addMatrix(whose + symbol(part), own.find(part), other.find(part), found);
                addMatrix(whose + "true " + symbol(part), own.findTruth(part), other.findTruth(part), found);
            }
        }
    }

    private static void addMatrix(
            String name, Optional<Matrix> mine, Optional<Matrix> theirs, Map<String, Difference> found) {
        ofMatrix(name, mine, theirs).ifPresent(one -> found.put(name, one));
    }

    private static void addIfUnequal(String what, Object mine, Object theirs, Map<String, Difference> found) {
        if (!mine.equals(theirs)) {
            found.put(what, of(what, mine, theirs));
        }
    }

    private static String symbol(Part part) {
        return switch (part) {
            case TRANSITION -> "P";
            case OBSERVATION -> "E";
            case REWARD -> "R";
            case FEEDBACK -> "feedback labels";
            case INITIAL_BELIEF -> "initial belief";
            case PASSIVE_TRANSITION -> "P0";
            case PASSIVE_REWARD -> "r0";
        };
    }

    private static Optional<Difference> ofMatrix(String name, Optional<Matrix> first, Optional<Matrix> second) {
        if (first.equals(second)) {
            return Optional.empty();
        }
        if (first.isEmpty() || second.isEmpty()) {
            String brief = (first.isEmpty() ? "no " : "own ") + name;
            return Optional.of(new Difference(brief, brief + ", against " + (first.isEmpty() ? "one" : "none")));
        }
        Matrix mine = first.get();
        Matrix theirs = second.get();
        if (!shape(mine).equals(shape(theirs))) {
            return Optional.of(of("size of " + name, shape(mine), shape(theirs)));
        }
        int columns = mine.columns();
        int[] cells = IntStream.range(0, mine.rows() * columns)
                .filter(cell -> differs(mine, theirs, cell / columns, cell % columns))
                .toArray();
        if (cells.length == 0) {
            return Optional.empty();
        }
        int row = cells[0] / columns;
        int column = cells[0] % columns;
        Difference cell = of(
                name + "(" + (mine.rows() == 1 ? "" : (row + 1) + ",") + (column + 1) + ")",
                number(mine.get(row, column)),
                number(theirs.get(row, column)));
        int more = cells.length - 1;
        return Optional.of(new Difference(
                cell.brief,
                cell.full + (more == 0 ? "" : ", and " + more + (more == 1 ? " more cell" : " more cells"))));
    }

    private static boolean differs(Matrix mine, Matrix theirs, int row, int column) {
        Optional<String> formula = mine.formula(row, column);
        return Double.compare(mine.get(row, column), theirs.get(row, column)) != 0
                && (formula.isEmpty() || !formula.equals(theirs.formula(row, column)));
    }

    private static String shape(Matrix matrix) {
        return matrix.rows() + "×" + matrix.columns();
    }

    private static void addSettings(Project mine, Project theirs, List<Difference> found) {
        for (Setting<?> setting : Settings.ALL) {
            if (!setting.equals(Settings.POLICIES) && !setting.of(mine).equals(setting.of(theirs))) {
                found.add(ofSetting(setting, mine, theirs));
            }
        }
        Set<String> keys = new TreeSet<>(mine.simulation().parameters().keySet());
        keys.addAll(theirs.simulation().parameters().keySet());
        keys.stream()
                .filter(key -> !parameter(mine, key).equals(parameter(theirs, key)))
                .forEach(key -> found.add(of(key, parameter(mine, key), parameter(theirs, key))));
    }

    /** The keys of the learners' choices say little by themselves, so they go by their labels. */
    private static Difference ofSetting(Setting<?> setting, Project mine, Project theirs) {
        if (setting.section() == Section.LEARNING
                && setting.of(mine) instanceof Keyed own
                && setting.of(theirs) instanceof Keyed other) {
            String brief = symbol(setting) + " " + uncapitalised(own.label());
            return new Difference(brief, brief + ", against " + uncapitalised(other.label()));
        }
        return of(symbol(setting), setting.text(mine), setting.text(theirs));
    }

    private static String uncapitalised(String label) {
        return Character.toLowerCase(label.charAt(0)) + label.substring(1);
    }

    /** "K" of "Active arms K", and otherwise the label in small letters. */
    private static String symbol(Setting<?> setting) {
        String label = setting.label();
        return label.matches(".* .") ? label.substring(label.length() - 1) : uncapitalised(label);
    }

    private static String parameter(Project project, String key) {
        Double value = project.simulation().parameters().get(key);
        return value == null ? "its default" : Numbers.exact(value);
    }

    private static void addPolicies(Project mine, Project theirs, List<Difference> found) {
        List<String> raced = mine.simulation().policyNames();
        List<String> others = theirs.simulation().policyNames();
        addMissing("with ", raced, others, found);
        addMissing("without ", others, raced, found);
        if (!raced.equals(others) && Set.copyOf(raced).equals(Set.copyOf(others))) {
            found.add(new Difference("policies reordered", "The policies are in another order"));
        }
        for (String name : raced) {
            CustomPolicy policy = mine.customPolicy(name).orElse(null);
            CustomPolicy other = theirs.customPolicy(name).orElse(null);
            if (others.contains(name) && policy != null && other != null && !policy.equals(other)) {
                found.add(
                        policy.formula() == null || other.formula() == null
                                ? new Difference("other priorities of " + name, "The priorities of " + name + " differ")
                                : of(name, policy.formula(), other.formula()));
            }
        }
    }

    private static void addMissing(String lead, List<String> names, List<String> from, List<Difference> found) {
        List<String> missing =
                names.stream().filter(name -> !from.contains(name)).toList();
        if (!missing.isEmpty()) {
            String text = lead + String.join(", ", missing);
            found.add(new Difference(text, text));
        }
    }

    /** Twelve digits hide the rounding of a formula such as 1 - 0.7. */
    private static String number(double value) {
        return Numbers.exact(
                Double.isFinite(value)
                        ? new BigDecimal(value).round(new MathContext(12)).doubleValue()
                        : value);
    }
}
