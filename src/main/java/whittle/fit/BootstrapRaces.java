package whittle.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.Values;
import whittle.model.slot.Slot;
import whittle.numeric.Parallel;
import whittle.policy.Parameters;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;

/**
 * Measures how much Whittle's gain depends on the error of a fit. The policies believe the fitted model, and are raced
 * in worlds that each follow the probabilities of one bootstrap refit. The rewards stay those of the fit.
 *
 * @param runs in each world
 */
public record BootstrapRaces(int count, int runs, List<Gain> gains) {
    public static final int COUNT = 100;
    private static final int MOST = 10_000;
    /** More arms need fewer runs for the same precision. */
    private static final int ARMS_TIMES_RUNS = 10_000;

    private static final int FEWEST_RUNS = 4;
    private static final int MOST_RUNS = 1000;
    private static final double TAIL = 0.025;

    /**
     * What Whittle earns over another policy, in average reward.
     *
     * @param noise the typical standard error of one world's gain, which the runs leave
     * @param rivalReward the other's mean over the worlds
     * @param rivalActs whether it activated any arm in any world
     */
    public record Gain(PolicyId rival, Values byWorld, double noise, double rivalReward, boolean rivalActs) {
        public double mean() {
            return byWorld.stream().average().orElseThrow();
        }

        public double low() {
            return FittedMatrix.percentile(byWorld.stream(), TAIL);
        }

        public double high() {
            return FittedMatrix.percentile(byWorld.stream(), 1 - TAIL);
        }

        public long wins() {
            return byWorld.stream().filter(gain -> gain > 0).count();
        }

        public String describe() {
            if (byWorld.stream().allMatch(gain -> gain == 0)) {
                return "Whittle earns the same as " + rival.label() + " in every world.";
            }
            return "Over " + rival.label() + (rivalActs ? "" : ", which never acts") + ", Whittle gains "
                    + Numbers.significant(mean(), 3) + " an epoch"
                    + (rivalReward > 0 ? " (" + Numbers.significant(100 * mean() / rivalReward, 2) + "%)" : "")
                    + ": from " + Numbers.significant(low(), 2) + " to " + Numbers.significant(high(), 2)
                    + (byWorld.size() + 1 >= 2 / TAIL ? " in 95% of the worlds" : "") + ", and is ahead in " + wins()
                    + " of " + byWorld.size() + ". "
                    + (low() > 0
                            ? "The gain survives the uncertainty."
                            : high() < 0
                                    ? "It loses despite the uncertainty."
                                    : high() - low() < 6 * noise
                                            ? "That is within the noise of the runs."
                                            : "The log leaves open which is better.");
        }
    }

    /** The project must have the fit's entries. Whittle is raced against its other policies. */
    public static BootstrapRaces race(Fit fit, Project project, int count, Solver solver, Progress progress) {
        if (count < 2 || count > MOST) {
            throw new InvalidInputException("The worlds must be from 2 to " + MOST + ", not " + count + ".");
        }
        List<String> names = Stream.concat(
                        Stream.of(PolicyKind.WHITTLE.key(), PolicyKind.MYOPIC.key()),
                        project.simulation().policyNames().stream())
                .distinct()
                .toList();
        int runs = Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, ARMS_TIMES_RUNS / project.armCount()));
        List<Bootstrap> bootstraps = IntStream.range(0, fit.entries.size())
                .mapToObj(entry -> new Bootstrap(fit, entry))
                .toList();
        List<Comparison> races = new ArrayList<>();
        Progress quiet = Progress.until(progress::cancelled);
        for (int k = 0; k < count; k++) {
            int world = k;
            progress.step((double) k / count, "Racing in world " + (k + 1) + " of " + count);
            List<Arm> arms = EntryEstimates.each(
                    bootstraps.size(),
                    quiet,
                    "",
                    entry -> withTruth(
                            project.arms().get(entry),
                            fit.arm(bootstraps.get(entry).draw(world, quiet))));
            SimulationSettings simulation = project.simulation()
                    .withPolicyNames(names)
                    .withRuns(runs)
                    .withPrecision(0)
                    .withSeed(project.simulation().seed() + k);
            for (String name : names) {
                simulation = simulation.withoutParameter(Parameters.runsKey(name));
            }
            Comparison race = new Race(project.withArms(arms).withSimulation(simulation), solver, Parallel.CORES, false)
                    .run(quiet);
            progress.checkCancelled();
            // A world's arms are not kept, since there may be thousands.
            races.add(new Comparison(project, race.policies(), null, List.of(), true));
        }
        return new BootstrapRaces(
                count,
                runs,
                names.stream().skip(1).map(name -> gain(races, name)).toList());
    }

    /** What was raced, in a sentence. */
    public String describe(Project project) {
        return "In each of " + count + " worlds from the bootstrap, " + runs + " runs of "
                + project.simulation().horizon() + " epochs, with "
                + (project.budget().isPresent()
                        ? "a budget of " + Numbers.exact(project.budget().getAsDouble()) + " for " + project.armCount()
                                + " arms:"
                        : project.activeArms() + " of " + project.armCount() + " arms active:");
    }

    private static Arm withTruth(Arm believed, Arm drawn) {
        Arm arm = believed;
        for (Slot slot : Slot.all(drawn)) {
            arm = slot.part().holdsProbabilities()
                    ? slot.withTruth(arm, slot.find(drawn).orElseThrow())
                    : arm;
        }
        return arm;
    }

    private static Gain gain(List<Comparison> races, String name) {
        List<PolicyResult> rivals =
                races.stream().map(race -> race.result(name).orElseThrow()).toList();
        List<Estimate> gains = IntStream.range(0, races.size())
                .mapToObj(k -> races.get(k)
                        .result(PolicyKind.WHITTLE)
                        .orElseThrow()
                        .gainOver(rivals.get(k), Measure.AVERAGE)
                        .withoutRounding(rivals.get(k).averageReward().mean()))
                .toList();
        return new Gain(
                rivals.get(0).id(),
                Values.of(gains.size(), k -> gains.get(k).mean()),
                gains.stream().mapToDouble(Estimate::standardError).average().orElseThrow(),
                rivals.stream()
                        .mapToDouble(rival -> rival.averageReward().mean())
                        .average()
                        .orElseThrow(),
                rivals.stream()
                        .anyMatch(rival -> rival.activationShare().stream().anyMatch(share -> share > 0)));
    }
}
