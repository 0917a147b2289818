package whittle.ui.edits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Variable;

/**
 * Turns a hidden arm into a fully observed one and back. It remembers what a switch set aside, such as E and the initial
 * belief, so that switching back restores it.
 */
public final class KindSwitch {
    /** The latest first. */
    private final List<Switched> past = new ArrayList<>();

    private List<Variable> variables = List.of();

    /** One switch, as a project of the arm before and after it, so that both follow the variables. */
    private record Switched(Project both) {
        Arm before() {
            return both.arms().get(0);
        }

        Arm after() {
            return both.arms().get(1);
        }

        /** Arms have no identity, so one is recognised by its size, and by a matrix that it has kept. */
        boolean ledTo(Arm arm) {
            return arm.kind() == after().kind()
                    && arm.stateCount() == after().stateCount()
                    && arm.observationCount() == after().observationCount()
                    && arm.actions().size() == after().actions().size()
                    && (kept(arm, Part.TRANSITION)
                            || (kept(arm, Part.REWARD) && arm.name().equals(after().name())));
        }

        boolean kept(Arm arm, Part part) {
            return arm.find(part).equals(after().find(part))
                    && IntStream.range(0, arm.actions().size()).allMatch(action -> kept(arm, action, part));
        }

        boolean kept(Arm arm, int action, Part part) {
            return arm.action(action).find(part).equals(after().action(action).find(part));
        }
    }

    public synchronized void rename(String old, String name) {
        past.replaceAll(switched -> switched.both.variable(old).isPresent()
                        && switched.both.variable(name).isEmpty()
                ? new Switched(switched.both.withRenamedVariable(old, name))
                : switched);
    }

    /** Takes the project's present variables. One that has gone leaves its last number, as it does in the project. */
    public synchronized void follow(List<Variable> now) {
        variables = now;
        past.replaceAll(switched -> {
            Project both = switched.both;
            for (Variable old : switched.both.variables()) {
                boolean gone =
                        now.stream().noneMatch(variable -> variable.name().equals(old.name()));
                both = gone ? both.withoutVariable(old.name()) : both;
            }
            return new Switched(both.withVariables(now));
        });
    }

    /** Any thread may call it. */
    public synchronized Arm to(ArmKind kind, Arm arm) {
        if (kind == arm.kind()) {
            return arm;
        }
        Optional<Switched> earlier = past.stream()
                .filter(switched -> switched.after().equals(arm))
                .findFirst()
                .or(() -> past.stream().filter(switched -> switched.ledTo(arm)).findFirst());
        Arm changed = earlier.map(switched -> restored(switched, arm)).orElseGet(() -> converted(arm, kind));
        past.add(
                0,
                new Switched(
                        Project.of(0, 1, List.of()).withVariables(variables).withArms(List.of(arm, changed))));
        return changed;
    }

    /** The arm as it was, with the edits made since. */
    private static Arm restored(Switched switched, Arm now) {
        if (now.equals(switched.after())) {
            return switched.before();
        }
        Arm plain = converted(now, switched.before().kind());
        if (now.hasActions()) {
            return plain.kind() == ArmKind.HIDDEN ? withSignalsBack(switched, now, plain) : plain;
        }
        Arm arm =
                switched.before().withName(now.name()).withCopies(now.copies()).withStates(now.states());
        for (Part part : Part.values()) {
            if (!switched.kept(now, part) && plain.find(part).isPresent()) {
                boolean byState = part == Part.REWARD && arm.kind() == ArmKind.HIDDEN;
                arm = arm.with(part, byState ? byState(now.get(part), arm.observationCount()) : plain.get(part));
            }
            if (!now.findTruth(part).equals(switched.after().findTruth(part))) {
                arm = plain.findTruth(part).isPresent()
                        ? arm.withTruth(part, plain.findTruth(part).get())
                        : arm.withoutTruth(part);
            }
        }
        if (arm.kind() == ArmKind.OBSERVED) {
            return switched.kept(now, Part.OBSERVATION) ? arm : arm.with(Part.REWARD, plain.get(Part.REWARD));
        }
        return now.initialState() == switched.after().initialState()
                ? arm
                : arm.with(Part.INITIAL_BELIEF, plain.get(Part.INITIAL_BELIEF));
    }

    private static Arm withSignalsBack(Switched switched, Arm now, Arm converted) {
        Arm arm = converted;
        for (int number = 0; number < now.actionCount(); number++) {
            Action action = now.actions().get(number);
            Action before = switched.before().action(number);
            action = action.withObservations(before.observations()).withFeedback(before.feedback());
            for (Part part : List.of(Part.OBSERVATION, Part.FEEDBACK, Part.REWARD)) {
                action = before.find(part).isPresent() && switched.kept(now, number, part)
                        ? action.with(part, before.get(part))
                        : action;
                action = before.findTruth(part).isPresent()
                        ? action.withTruth(part, before.findTruth(part).get())
                        : action;
            }
            arm = arm.withAction(number, action);
        }
        Part start = Part.INITIAL_BELIEF;
        Arm before = switched.before();
        if (now.initialState() == switched.after().initialState()) {
            arm = before.find(start).isPresent() ? arm.with(start, before.get(start)) : arm.without(start);
        }
        return before.findTruth(start).isPresent()
                ? arm.withTruth(start, before.findTruth(start).get())
                : arm;
    }

    /** The same chain and expected rewards, seen fully or else through a perfect observation. */
    public static Arm converted(Arm arm, ArmKind kind) {
        Arm changed = arm;
        for (int action = 0; action < arm.actions().size(); action++) {
            if (kind == ArmKind.OBSERVED || action > 0) {
                changed = ActionEdits.changed(
                        changed, action, kind == ArmKind.OBSERVED ? ActionEdits::silent : ActionEdits::perfect);
            }
        }
        changed = (arm.hasActions() ? changed : withOwnMatricesFor(kind, arm)).withKind(kind);
        return kind == ArmKind.HIDDEN
                ? changed.withInitialState(0)
                        .with(
                                Part.INITIAL_BELIEF,
                                Matrix.of(1, changed.stateCount(), (row, i) -> i == arm.initialState() ? 1 : 0))
                : changed.without(Part.INITIAL_BELIEF).withoutTruth(Part.INITIAL_BELIEF);
    }

    private static Arm withOwnMatricesFor(ArmKind kind, Arm arm) {
        Arm whole =
                ArmShape.fitted(ArmShape.fitted(ArmShape.fitted(arm, Part.TRANSITION), Part.OBSERVATION), Part.REWARD);
        int m = whole.stateCount();
        Matrix reward = whole.get(Part.REWARD);
        if (kind == ArmKind.HIDDEN) {
            return ActionEdits.perfect(whole).with(Part.REWARD, byState(reward, m));
        }
        return ArmShape.withPassive(whole, true)
                .with(Part.REWARD, expected(whole.get(Part.OBSERVATION), reward))
                .without(Part.OBSERVATION)
                .withoutTruth(Part.OBSERVATION)
                .withFeedback(FeedbackKind.OBSERVATION)
                .withObservations(List.of());
    }

    static Matrix byState(Matrix vector, int observations) {
        return Matrix.ofCells(vector.columns(), observations, (i, j) -> vector.cell(0, i));
    }

    /** The expected reward of each state. One that no observation changes keeps its digits or its formula. */
    static Matrix expected(Matrix seen, Matrix reward) {
        return Matrix.ofCells(
                1,
                seen.rows(),
                (row, i) -> IntStream.range(0, seen.columns())
                                .allMatch(j -> reward.cell(i, j).equals(reward.cell(i, 0)))
                        ? reward.cell(i, 0)
                        : new Matrix.Cell(
                                IntStream.range(0, seen.columns())
                                        .mapToDouble(j -> seen.get(i, j) * reward.get(i, j))
                                        .sum(),
                                expectedFormula(seen, reward, i)));
    }

    /** Σ E[i][j] R[i][j] as a formula, if a variable has a part in it. */
    private static Optional<String> expectedFormula(Matrix seen, Matrix reward, int state) {
        List<String> terms = new ArrayList<>();
        boolean varies = false;
        for (int j = 0; j < seen.columns(); j++) {
            List<String> factors = List.of(MatrixEdits.operand(seen, state, j), MatrixEdits.operand(reward, state, j));
            if (!factors.contains("0")) {
                terms.add(String.join(" * ", factors));
                varies |= seen.formula(state, j).isPresent()
                        || reward.formula(state, j).isPresent();
            }
        }
        return varies ? Optional.of(String.join(" + ", terms)) : Optional.empty();
    }
}
