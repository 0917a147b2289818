package whittle.model.family;

import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Project;

/** The family of the three-state arm on which the Whittle policy is not asymptotically optimal. */
final class Cycling extends Family {

    Cycling() {
        super(
                "cycling",
                "Counter-example: a lasting gap",
                "An indexable arm whose population cycles under the Whittle policy when 40% are active, so its gap to the bound stays however many arms there are.",
                "example 2 of Gast, Gaujal and Yan (arXiv 2012.09064)");
    }

    @Override
    Arm make(ParameterValues given) {
        return Arm.observed(
                Matrix.of(
                        new double[] {0.14874601, 0.30435809, 0.54689589},
                        new double[] {0.56845754, 0.41117331, 0.02036915},
                        new double[] {0.2526557, 0.27310439, 0.4742399}),
                Matrix.of(
                        new double[] {0.02232142, 0.10229283, 0.87538575},
                        new double[] {0.03426605, 0.17175704, 0.79397691},
                        new double[] {0.52324756, 0.45523298, 0.02151947}),
                Matrix.vector(0.37401552, 0.11740814, 0.07866135),
                Matrix.vector(0, 0, 0));
    }

    @Override
    Project showing(Arm arm) {
        Project project = project(arm, 100, 40, 1, "whittle", "lp-update", "ftva", "id");
        return project.withSimulation(project.simulation().withRuns(50).withHorizon(1000));
    }
}
