package whittle.fit.advice;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.fit.BeliefTracker;
import whittle.fit.Log;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;

/** Matches the observations of a log with those that one action of an arm shows. */
final class LabelMatch {
    private static final int MOST_NAMED = 12;

    private final Log log;
    private final int action;

    /** Whether the feedback is a reward or a label, which the log may give as a number. */
    private final boolean byValue;

    private final BeliefTracker tracker;
    private final List<String> names;
    /** What the log calls an unnamed arm's first observation: 0 or 1, or -1 if that cannot be told. */
    private final int base;

    LabelMatch(Log log, Arm arm, int action, BeliefTracker tracker) {
        this.log = log;
        this.action = action;
        this.tracker = tracker;
        boolean hidden = arm.kind() == ArmKind.HIDDEN;
        Action own = arm.listed().action(action);
        byValue = own.feedback() == FeedbackKind.REWARD || own.feedback() == FeedbackKind.LABELS;
        names = IntStream.range(0, hidden ? own.observationCount() : arm.stateCount())
                .mapToObj(j -> hidden ? own.observationName(j) : arm.stateName(j))
                .toList();
        // Numbers stand for places only if no name is itself a number.
        boolean counted = names.stream().allMatch(name -> Double.isNaN(number(name)));
        base = !counted
                ? -1
                : log.observations().contains("0")
                        ? 0
                        : log.observations().contains(String.valueOf(names.size())) ? 1 : -1;
    }

    /** The chance, in each state, of what a row shows with this reward. */
    double[] likelihood(int row, double reward) {
        String label = log.observations().get(log.observation(row));
        int place = names.indexOf(label);
        if (place < 0 && byValue && !Double.isNaN(number(label))) {
            return tracker.likelihoodOfValue(action, number(label));
        }
        place = place >= 0 ? place : loosely(label);
        if (place < 0 || place >= names.size()) {
            throw log.error(
                    row,
                    "the model has no observation \"" + label + "\". It has "
                            + names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                            + (names.size() > MOST_NAMED ? " and more" : "")
                            + ". Give it the names that the log uses.");
        }
        return tracker.likelihood(action, place, reward);
    }

    /** Whether the model has a name for what a row shows. */
    boolean knows(int row) {
        String label = log.observations().get(log.observation(row));
        int place = names.contains(label) ? names.indexOf(label) : loosely(label);
        return place >= 0 && place < names.size();
    }

    private int loosely(String label) {
        int[] alike = IntStream.range(0, names.size())
                .filter(j -> names.get(j).strip().equalsIgnoreCase(label) || number(names.get(j)) == number(label))
                .toArray();
        return alike.length == 1 ? alike[0] : isPlace(label) ? Integer.parseInt(label) - base : -1;
    }

    private boolean isPlace(String label) {
        return base >= 0 && label.matches("\\d{1,6}");
    }

    /** A sentence if numbers are taken for places. */
    Optional<String> note() {

        return byValue || log.observations().stream().noneMatch(this::isPlace)
                ? Optional.empty()
                : Optional.of("The log's numbers are taken to count the model's observations from " + base + ".");
    }

    private static double number(String text) {
        return text.matches("-?\\d+(\\.\\d+)?(e-?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
    }
}
