package whittle.study;

import java.util.List;
import java.util.stream.IntStream;
import whittle.belief.BeliefSpace;
import whittle.belief.Projector;
import whittle.index.ArmSolution;
import whittle.model.Matrix;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.Values;
import whittle.policy.Policies;
import whittle.simulation.Episode;
import whittle.simulation.Policy;
import whittle.simulation.Population;

/** Where one arm spends its time under the Whittle policy. */
public final class Visits {
    // Plenty for a colour scale.
    private static final double LOOK_UPS = 300_000;

    private Visits() {}

    /** The share of epochs that the copies of an entry spend nearest to each row of its solution, from the first runs. */
    public static Values of(Project project, int entry, Solver solver, Progress progress) {
        List<ArmSolution> solutions = solver.solveAll(project, progress.stage(0, 0.3));
        Population population = new Population(project);
        Policy.Player player = Policies.prepare(
                        PolicyKind.WHITTLE, population, Walkthrough.inputs(project, solver), progress)
                .player(progress::checkCancelled);
        int[] copies = IntStream.range(0, population.size())
                .filter(arm -> population.entryOf(arm) == entry)
                .toArray();
        Projector projector =
                solutions.get(entry).space().map(BeliefSpace::projector).orElse(null);
        SimulationSettings settings = project.simulation();
        int runs = (int) Math.min(settings.runs(), Math.ceil(LOOK_UPS / copies.length / settings.horizon()));
        double[] shares = new double[solutions.get(entry).size()];
        Episode episode = new Episode(population);
        int[] chosen = new int[project.activeArms()];
        for (int run = 0; run < runs; run++) {
            progress.report(0.3 + 0.7 * run / runs, "Counting visits");
            for (episode.start(settings.seed(), run); episode.epoch() < settings.horizon(); episode.step(chosen)) {
                progress.checkCancelled();
                for (int arm : copies) {
                    shares[projector == null ? episode.state(arm) : projector.nearest(episode.belief(arm))]++;
                }
                player.choose(episode, chosen);
            }
        }
        return Values.of(Matrix.vector(shares).normalised().row(0));
    }
}
