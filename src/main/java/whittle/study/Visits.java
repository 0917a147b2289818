package whittle.study;

import java.util.List;
import java.util.stream.IntStream;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.belief.Projector;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.plugin.Policy;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Beliefs;
import whittle.simulation.Environment;
import whittle.simulation.Population;
import whittle.simulation.Scenario;

/** Simulates the Whittle policy, to find how often an arm is near each belief or state of its solution. */
public final class Visits {
    // The number of visits to sample, which is plenty for a colour scale.
    private static final double LOOK_UPS = 300_000;

    private Visits() {}

    /** The share of epochs that the copies of an entry spend nearest to each row of its solution, from the first runs. */
    public static Values of(Project project, int entry, Solver solver, Progress progress) {
        Validator.requireValid(project);
        Arm own = project.arms().get(entry);
        // Only the beliefs are needed, so the space is built here without waiting for the indices.
        BeliefSpace space = own.kind() == ArmKind.HIDDEN
                ? BeliefSpace.of(new Dynamics(own), project.index(), progress.stage(0, 0.1))
                : null;
        Scenario scenario = new Scenario(project);
        Population population = scenario.believed();
        Contender whittle = PolicyCatalogue.STANDARD.get(project, PolicyKind.WHITTLE.key());
        Policy.Player player = whittle.prepare(
                        population, new RaceInputs(population.project(), solver, List.of()), progress.stage(0.1, 0.3))
                .player(progress::checkCancelled);
        int[] copies = IntStream.range(0, population.size())
                .filter(arm -> population.entryOf(arm) == entry)
                .toArray();
        Projector projector = space == null ? null : space.projector();
        SimulationSettings settings = project.simulation();
        int runs = (int) Math.min(settings.runs(), Math.ceil(LOOK_UPS / copies.length / settings.horizon()));
        double[] shares = new double[space == null ? own.stateCount() : space.size()];
        Environment environment = whittle.environment(scenario);
        Beliefs known = environment.beliefs();
        for (int run = 0; run < runs; run++) {
            progress.report(0.3 + 0.7 * run / runs, "Counting visits");
            environment.reset(settings.seed(), run);
            while (known.epoch() < settings.horizon()) {
                progress.checkCancelled();
                for (int arm : copies) {
                    shares[projector == null ? known.state(arm) : projector.nearest(known.belief(arm))]++;
                }
                environment.step(player);
            }
        }
        return Values.of(Matrix.vector(shares).normalised().row(0));
    }
}
