package whittle.study.custom;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Validator;
import whittle.model.Values;

/** Where a study reads an arm's index: at a belief, at a state, or where the arm starts. */
public sealed interface Spot {
    Spot INITIAL = new Initial();

    /**
     * Its probabilities in a valid arm.
     *
     * @throws InvalidInputException if the arm has no index there
     */
    double[] belief(Arm arm);

    /** As it follows "at", such as "(0.3, 0.7)". */
    String label(List<String> stateNames);

    /** As it is typed. */
    String text();

    /** A few that show how an arm's index behaves. */
    static List<Spot> suggested(Arm arm) {
        if (arm.kind() == ArmKind.HIDDEN && arm.stateCount() == 2) {
            return List.of(
                    new Belief(Values.of(0.8, 0.2)), new Belief(Values.of(0.5, 0.5)), new Belief(Values.of(0.2, 0.8)));
        }
        return IntStream.range(arm.kind() == ArmKind.HIDDEN ? -1 : 0, Math.min(6, arm.stateCount()))
                .mapToObj(state -> state < 0 ? INITIAL : new State(state))
                .toList();
    }

    /** The arm's initial belief or state, which may itself change from point to point. */
    record Initial() implements Spot {
        @Override
        public double[] belief(Arm arm) {
            return arm.kind() == ArmKind.OBSERVED
                    ? new State(arm.initialState()).belief(arm)
                    : Values.of(arm.stateCount(), new Dynamics(arm)::initial).toArray();
        }

        @Override
        public String label(List<String> stateNames) {
            return "the start";
        }

        @Override
        public String text() {
            return "initial";
        }
    }

    /** A state, counted from 0. For a hidden arm it is the belief that is certain of it. */
    record State(int state) implements Spot {
        @Override
        public double[] belief(Arm arm) {
            if (state < 0 || state >= arm.stateCount()) {
                throw new InvalidInputException("the arm has the states 1 to " + arm.stateCount());
            }
            return Values.of(arm.stateCount(), other -> other == state ? 1 : 0).toArray();
        }

        @Override
        public String label(List<String> stateNames) {
            String name = state >= 0 && state < stateNames.size() ? stateNames.get(state) : "";
            return name.matches("[\\d\\s]*") ? "state " + (name.isBlank() ? text() : name) : name;
        }

        @Override
        public String text() {
            return String.valueOf(state + 1);
        }
    }

    /** A probability for each state. */
    record Belief(Values probabilities) implements Spot {
        @Override
        public double[] belief(Arm arm) {
            double[] belief = Validator.requireBelief(probabilities.toArray(), arm.stateCount());
            if (arm.kind() == ArmKind.OBSERVED && probabilities.stream().noneMatch(p -> p == 1)) {
                throw new InvalidInputException("a fully observed arm has an index only at its states");
            }
            return belief;
        }

        @Override
        public String label(List<String> stateNames) {
            return "(" + text().replace(" ", ", ") + ")";
        }

        @Override
        public String text() {
            return probabilities.stream().mapToObj(Numbers::exact).collect(Collectors.joining(" "));
        }
    }
}
