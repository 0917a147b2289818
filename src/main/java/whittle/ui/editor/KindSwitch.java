package whittle.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
final class KindSwitch {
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
                    && (kept(arm, Part.TRANSITION)
                            || (kept(arm, Part.REWARD) && arm.name().equals(after().name())));
        }

        boolean kept(Arm arm, Part part) {
            return arm.find(part).equals(after().find(part));
        }
    }

    synchronized void rename(String old, String name) {
        past.replaceAll(switched -> switched.both.variable(old).isPresent()
                        && switched.both.variable(name).isEmpty()
                ? new Switched(switched.both.withRenamedVariable(old, name))
                : switched);
    }

    /** Takes the project's present variables. One that has gone leaves its last number, as it does in the project. */
    synchronized void follow(List<Variable> now) {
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
    synchronized Arm to(ArmKind kind, Arm arm) {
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

    /** The same chain and expected rewards, seen fully or else through a perfect observation. */
    static Arm converted(Arm arm, ArmKind kind) {
        Arm whole =
                ArmShape.fitted(ArmShape.fitted(ArmShape.fitted(arm, Part.TRANSITION), Part.OBSERVATION), Part.REWARD);
        int m = whole.stateCount();
        Matrix reward = whole.get(Part.REWARD);
        if (kind == ArmKind.HIDDEN) {
            return whole.withKind(kind)
                    .with(Part.OBSERVATION, Matrix.identity(m))
                    .with(Part.REWARD, byState(reward, m))
                    .withInitialState(0)
                    .with(Part.INITIAL_BELIEF, Matrix.of(1, m, (row, i) -> i == arm.initialState() ? 1 : 0));
        }
        Matrix seen = whole.get(Part.OBSERVATION);
        Matrix expected = Matrix.of(
                        1,
                        m,
                        (row, i) -> IntStream.range(0, seen.columns())
                                .mapToDouble(j -> seen.get(i, j) * reward.get(i, j))
                                .sum())
                .withFormulas((row, i) -> expectedFormula(seen, reward, i));
        return ArmShape.withPassive(whole, true)
                .withKind(kind)
                .with(Part.REWARD, expected)
                .without(Part.OBSERVATION)
                .withoutTruth(Part.OBSERVATION)
                .without(Part.INITIAL_BELIEF)
                .withoutTruth(Part.INITIAL_BELIEF)
                .withFeedback(FeedbackKind.OBSERVATION)
                .withObservations(List.of());
    }

    private static Matrix byState(Matrix vector, int observations) {
        return Matrix.of(vector.columns(), observations, (i, j) -> vector.get(0, i))
                .withFormulas((i, j) -> vector.formula(0, i));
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
