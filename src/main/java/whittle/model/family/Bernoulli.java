package whittle.model.family;

import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** The family of Bernoulli bandits with a Beta posterior. States are ordered by pulls, and then by successes. */
final class Bernoulli extends Family {

    private static final NumberParameter SUCCESSES =
            new NumberParameter("a", "Prior a", "The successes that the Beta prior is worth.", 1, 0.1, 10, 0.1);
    private static final NumberParameter FAILURES =
            new NumberParameter("b", "Prior b", "The failures that the Beta prior is worth.", 1, 0.1, 10, 0.1);
    private static final NumberParameter PULLS = new NumberParameter(
            "pulls", "Pulls learnt from", "After so many pulls the posterior stays as it is.", 14, 1, 40, 1);

    Bernoulli() {
        super(
                "bernoulli",
                "Bernoulli (Gittins)",
                "A coin of unknown bias pays 1 for a success. Resting freezes its posterior, so its Whittle index is the Gittins index.",
                "Zhang and Frazier (arXiv 2107.11911)",
                SUCCESSES,
                FAILURES,
                PULLS);
    }

    @Override
    Arm make(ParameterValues given) {
        int most = given.whole(PULLS);
        int[] pulls = IntStream.rangeClosed(0, most)
                .flatMap(count -> IntStream.rangeClosed(0, count).map(won -> count))
                .toArray();
        int[] won = IntStream.rangeClosed(0, most)
                .flatMap(count -> IntStream.rangeClosed(0, count))
                .toArray();
        int n = pulls.length;
        Matrix mean = vector(
                n,
                state ->
                        (given.of(SUCCESSES) + won[state]) / (given.of(SUCCESSES) + given.of(FAILURES) + pulls[state]));
        Matrix pulled = matrix(n, n, (i, j) -> {
            int afterFailure = i + pulls[i] + 1;
            if (pulls[i] == most) {
                return i == j ? 1 : 0;
            }
            return j == afterFailure ? 1 - mean.get(0, i) : j == afterFailure + 1 ? mean.get(0, i) : 0;
        });
        return Arm.observed(pulled, Matrix.identity(n), mean, vector(n, state -> 0))
                .withStates(names(n, state -> won[state] + " of " + pulls[state]));
    }

    @Override
    Project showing(Arm arm) {
        Project project = project(arm, 30, 10, 0.9, "whittle", "myopic", "horizon-index");
        return project.withSimulation(project.simulation().withHorizon(15));
    }
}
