package whittle.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.Fix;
import whittle.io.importing.matrix.Mistakes;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.Variable;
import whittle.ui.edits.MatrixEdits;
import whittle.ui.edits.MatrixSlot;
import whittle.ui.variables.VariableEdits;

/**
 * The problems of one arm and the fixes on offer, which take a pass over all its cells to find.
 *
 * @param mistakes each fixes the arm as its slot {@linkplain MatrixSlot#view views} it
 * @param unknownNames those in its formulas that are not variables yet
 * @param stationary the belief that the arm starts from, if it is left to its default and there is one
 */
record ArmDiagnosis(
        List<Problem> problems,
        Map<MatrixSlot, List<Fix>> mistakes,
        List<String> unknownNames,
        Optional<Matrix> stationary) {
    static final ArmDiagnosis NONE = new ArmDiagnosis(List.of(), Map.of(), List.of(), Optional.empty());

    static ArmDiagnosis of(Arm arm, List<Variable> variables) {
        boolean implied =
                arm.kind() == ArmKind.HIDDEN && arm.find(Part.INITIAL_BELIEF).isEmpty();

        Map<MatrixSlot, List<Fix>> mistakes = new HashMap<>();
        Map<Arm, List<Fix>> byView = new HashMap<>();
        for (MatrixSlot slot : IntStream.range(0, arm.actionCount())
                .boxed()
                .flatMap(action -> MatrixSlot.of(arm, action).stream())
                .distinct()
                .toList()) {
            mistakes.put(
                    slot,
                    byView.computeIfAbsent(slot.view(arm), Mistakes::of).stream()
                            .filter(fix -> fix.part() == slot.part())
                            .toList());
        }
        return new ArmDiagnosis(
                Validator.problems(Project.of(0, 1, List.of())
                                .withVariables(variables)
                                .withArms(List.of(arm)))
                        .stream()
                        .filter(problem -> problem.arm() == 0)
                        .toList(),
                mistakes,
                VariableEdits.unknownNames(arm, variables),
                implied ? MatrixEdits.stationary(arm) : Optional.empty());
    }

    /** What may stay in view while an edit is checked: marks, so that they do not flicker, but no numbers or fixes. */
    ArmDiagnosis marks() {
        return new ArmDiagnosis(problems, Map.of(), unknownNames, Optional.empty());
    }

    List<Problem> problems(String key) {
        return problems.stream().filter(problem -> problem.key().equals(key)).toList();
    }
}
