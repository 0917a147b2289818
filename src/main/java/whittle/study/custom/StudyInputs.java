package whittle.study.custom;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.CustomPolicy;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.formula.Names;
import whittle.study.experiment.StudyParameter;

/**
 * What a study takes from its project. Equal inputs give equal results. Neither the name of a variable counts, nor the
 * present value of one that the study varies, nor the simulation's settings and the other arms if there is no race.
 *
 * @param essence of the project at the first value of each variable that varies
 * @param formulas those that the numbers of the essence do not stand for, each after its place. A variable that varies is
 *     written as the number of its axis, and any other as its value
 */
record StudyInputs(Project essence, List<String> formulas) {
    private static final String AXIS = "#";

    static StudyInputs of(CustomStudy study) {
        Project project = study.firstVariant();
        if (!study.race()) {
            project = project.withCustomPolicies(List.of()).withSimulation(SimulationSettings.DEFAULT);
            PointIndex index = study.index();
            // These axes decide whether the arm is there at all.
            boolean counts = study.axes().stream()
                    .anyMatch(axis ->
                            axis.parameter() == StudyParameter.ARMS || axis.parameter() == StudyParameter.POPULATION);
            if (index != null
                    && !counts
                    && index.arm() >= 0
                    && index.arm() < project.arms().size()) {
                project = index.alone(project);
            }
        }
        Map<String, String> meanings = new HashMap<>();
        project.variables().forEach(known -> meanings.put(known.name(), "(" + Numbers.exact(known.value()) + ")"));
        for (int k = 0; k < study.axes().size(); k++) {
            String mark = AXIS + (k + 1);
            study.axes().get(k).variable().ifPresent(name -> meanings.put(name, mark));
        }
        List<String> formulas = new ArrayList<>();
        boolean variesOne =
                study.axes().stream().anyMatch(axis -> axis.variable().isPresent());
        for (int entry = 0; variesOne && entry < project.arms().size(); entry++) {
            Arm arm = project.arms().get(entry);
            String place = entry + " ";
            for (Part part : Part.values()) {
                arm.find(part).ifPresent(matrix -> addCells(place + part.key(), matrix, meanings, formulas));
                arm.findTruth(part).ifPresent(matrix -> addCells(place + part.truthKey(), matrix, meanings, formulas));
            }
            for (int k = 0; k < arm.actions().size(); k++) {
                Action action = arm.action(k);
                String own = place + Action.key(k);
                action.costFormula()
                        .ifPresent(cost -> addCells(own, Matrix.vector(0).withFormula(0, 0, cost), meanings, formulas));
                for (Part part : Action.PARTS) {
                    action.find(part).ifPresent(matrix -> addCells(own + part.key(), matrix, meanings, formulas));
                    action.findTruth(part)
                            .ifPresent(matrix -> addCells(own + part.truthKey(), matrix, meanings, formulas));
                }
            }
        }
        for (CustomPolicy policy : project.customPolicies()) {
            String formula = policy.formula();
            if (formula != null
                    && project.simulation().policyNames().contains(policy.name())
                    && Names.in(formula).stream().anyMatch(meanings::containsKey)) {
                formulas.add(policy.name() + " " + Names.replaced(formula, meanings));
            }
        }
        return new StudyInputs(project.essence(), formulas);
    }

    private static void addCells(String place, Matrix matrix, Map<String, String> meanings, List<String> formulas) {
        for (int row = 0; matrix.hasFormulas() && row < matrix.rows(); row++) {
            for (int column = 0; column < matrix.columns(); column++) {
                String formula = matrix.formula(row, column)
                        .map(text -> Names.replaced(text, meanings))
                        .orElse("");
                if (formula.contains(AXIS)) {
                    formulas.add(place + " " + row + " " + column + " " + formula);
                }
            }
        }
    }
}
