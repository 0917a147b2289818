package whittle.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.fit.advice.Advice;
import whittle.fit.advice.CurrentBeliefs;
import whittle.fit.advice.ResampledIndices;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.FitRecord;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Rules;

/** Logs with gaps, deaths, rare actions, weights and long memory, and the advice that follows from them. */
class SafeFitTest {
    private static final String HEAD = "arm,epoch,action,observation,reward\n";

    private static Fit fit(Log log, int states, Double prior, String... absorbing) {
        return new Fit(
                log,
                new FitSettings(states, null, null, prior, List.of(), null, 4, 1, List.of(absorbing)),
                Progress.NONE);
    }

    private static Arm arm(Fit fit) {
        return FittedProject.of(fit).arms().get(0);
    }

    private static Advice advice(Project project, Log log, Integer resamples, int budget) {
        CurrentBeliefs current = CurrentBeliefs.of(project, log, List.of(), Progress.NONE);
        return Advice.of(current, ResampledIndices.of(current, resamples, Progress.NONE), budget, Set.of(), Rules.NONE);
    }

    /** The likelihood by its definition, maximised by a search along each coordinate. */
    @Test
    void anObservedChainWithGapsHasTheGreatestLikelihood() {
        Random random = new Random(1);
        Arm truth = Arm.observed(
                Instances.matrix("0.4 0.6; 0.1 0.9"),
                Instances.matrix("0.9 0.1; 0.25 0.75"),
                Matrix.vector(0, 1),
                Matrix.vector(0, 1));
        // Passive rows are dropped, and active ones lose their observation.
        Log log = Logs.read(HEAD
                + Logs.simulate(truth, 20, 20, 0.3, 1)
                        .lines()
                        .skip(1)
                        .map(line -> line.split(",", -1))
                        .filter(cells -> cells[2].equals("1") || random.nextBoolean())
                        .map(cells -> String.join(
                                ",", cells[0], cells[1], cells[2], random.nextInt(4) == 0 ? "" : cells[3], ""))
                        .collect(Collectors.joining("\n")));
        ToDoubleFunction<double[]> logLikelihood = toSecond -> {
            double sum = 0;
            for (Log.History history : log.arms()) {
                double second = Double.NaN;
                for (int row = history.first(); row < history.end(); row++) {
                    for (long epoch = row == history.first() ? log.epoch(row) : log.epoch(row - 1);
                            epoch < log.epoch(row);
                            epoch++) {
                        int at = epoch == log.epoch(row - 1) && log.isActive(row - 1) ? 0 : 2;
                        second = (1 - second) * toSecond[at] + second * toSecond[at + 1];
                    }
                    if (log.observation(row) != Log.UNSEEN) {
                        sum += Double.isNaN(second) ? 0 : Math.log(log.observation(row) == 1 ? second : 1 - second);
                        second = log.observation(row);
                    }
                }
            }
            return sum;
        };
        double[] best = {0.5, 0.5, 0.5, 0.5};
        for (int trial = 0; trial < 4000; trial++) {
            double[] moved = best.clone();
            moved[trial % 4] = Math.max(
                    1e-9, Math.min(1 - 1e-9, moved[trial % 4] + Math.pow(0.997, trial) * random.nextGaussian()));
            best = logLikelihood.applyAsDouble(moved) > logLikelihood.applyAsDouble(best) ? moved : best;
        }
        Fit fit = fit(log, 0, 0.0);
        Matrix acting = arm(fit).get(Part.TRANSITION);
        Matrix resting = arm(fit).get(Part.PASSIVE_TRANSITION);
        assertThat(new double[] {acting.get(0, 1), acting.get(1, 1), resting.get(0, 1), resting.get(1, 1)})
                .containsExactly(best, within(1e-4));
        assertThat(fit.logLikelihood()).isCloseTo(logLikelihood.applyAsDouble(best), within(1e-6));
    }

    @Test
    void aWeightCountsAsSoManyCopies() {
        Log once = Logs.read(Logs.simulate(Logs.THREE, 30, 12, 0.7, 2));
        List<Log.History> weighted = new ArrayList<>();
        List<Log.History> copied = new ArrayList<>();
        Log.Rows rows = new Log.Rows(once.size());
        IntStream.range(0, once.size())
                .forEach(row ->
                        rows.add(once.epoch(row), once.action(row), once.observation(row), once.reward(row), row));
        for (Log.History arm : once.arms()) {
            int weight = 1 + weighted.size() % 5;
            weighted.add(new Log.History(arm.name(), "", arm.first(), arm.end(), weight));
            copied.addAll(Collections.nCopies(weight, arm));
        }
        for (int states : new int[] {0, 2}) {
            Fit byWeight = fit(new Log(once.source(), weighted, once.observations(), rows), states, null);
            Fit byCopy = fit(new Log(once.source(), copied, once.observations(), rows), states, null);
            assertThat(byWeight.logLikelihood()).isCloseTo(byCopy.logLikelihood(), within(1e-3));
            assertThat(arm(byWeight).copies()).isEqualTo(90);
            assertThat(arm(byWeight).get(Part.REWARD).row(0))
                    .containsExactly(arm(byCopy).get(Part.REWARD).row(0), within(1e-3));
            if (states == 0) {
                assertThat(width(byWeight) / width(byCopy)).isBetween(0.8, 1.25);
            }
        }
    }

    private static double width(Fit fit) {
        return EntryEstimates.of(fit, 0, FittedProject.of(fit), 200, Progress.NONE, draft -> {})
                .blocks()
                .get(0)
                .widest();
    }

    /** Death sorts last, so by default it pays most. */
    private static String patients() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("arm,epoch,observation\n");
        for (int arm = 0; arm < 30; arm++) {
            String state = "a";
            for (int epoch = 0; epoch < 12 && !text.toString().endsWith("died\n"); epoch++) {
                text.append(arm + "," + epoch + "," + state + "\n");
                state = random.nextInt(12) == 0
                        ? "died"
                        : random.nextInt(4) > 0 ? state : state.equals("a") ? "b" : "a";
            }
            text.append('\n');
        }
        return text.toString();
    }

    @Test
    void theDeadStayDeadAndAreNeverAdvised() {
        Log log = Logs.read(patients());
        long dead = log.count(row -> log.observation(row) == 2);
        for (int states : new int[] {0, 3}) {
            Fit fit = fit(log, states, null);
            assertThat(arm(fit).get(Part.TRANSITION).row(2)).containsExactly(0, 0, 1);
            assertThat(FitText.notes(fit)).anyMatch(note -> note.startsWith("\"died\" ends " + dead + " histories"));
            Advice advice = advice(FittedProject.of(fit), log, states == 0 ? null : (Integer) 0, 30);
            assertThat(advice.ranking())
                    .allMatch(choice ->
                            choice.activate() != choice.arm().lastSeen().startsWith("died"))
                    .allMatch(choice -> choice.activate() || choice.remark().equals("has left"));
        }
        assertThat(arm(fit(log, 0, null, "none")).get(Part.TRANSITION).get(2, 2))
                .isLessThan(1);
    }

    @Test
    void aNamedStateIsAbsorbingAndARareLastOneIsNot() {
        Log log = Logs.read("arm,epoch,observation\nx,1,a\nx,2,b\nx,3,a\ny,1,a\ny,2,a\ny,3,c\n");
        assertThat(fit(log, 0, 0.0).settingsUsed().absorbing()).isEmpty();
        Fit named = fit(log, 0, 0.0, "b");
        assertThat(arm(named).get(Part.TRANSITION).row(1)).containsExactly(0, 1, 0);
        assertThat(FitText.warnings(named)).anyMatch(warning -> warning.contains("line 4: arm x leaves \"b\""));
        assertThat(advice(FittedProject.of(named), log, 0, 2).ranking())
                .extracting(Advice.Choice::held)
                .containsExactly("", "has left");
        assertThatThrownBy(() -> fit(log, 0, 0.0, "bb")).hasMessageContaining("never shows \"bb\"");
    }

    /** Machines wear from 0 to 4. They are repaired now and then at 3, and always at 4. */
    private static Log machines() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(HEAD);
        for (int arm = 0; arm < 25; arm++) {
            int wear = 0;
            for (int epoch = 0; epoch < 30; epoch++) {
                boolean repaired = wear == 4 || (wear == 3 && random.nextInt(4) == 0);
                text.append(
                        arm + "," + epoch + (repaired ? ",1," : ",0,") + wear + "," + (repaired ? -5 : -wear) + "\n");
                wear = repaired ? 0 : wear + random.nextInt(2);
            }
        }
        return Logs.read(text.toString());
    }

    @Test
    void aRowWithNoDataBorrowsFromItsActionAndSaysSoUntilItIsEdited() {
        Log log = machines();
        Project project = FittedProject.of(fit(log, 0, null));
        Arm arm = project.arms().get(0);
        assertThat(arm.get(Part.TRANSITION).get(1, 0)).isGreaterThan(0.98);
        assertThat(arm.get(Part.REWARD).get(0, 1)).isCloseTo(-5, within(1e-9));
        assertThat(arm.get(Part.PASSIVE_TRANSITION).get(4, 4))
                .as("wear does not heal")
                .isGreaterThan(0.95);
        assertThat(arm.get(Part.PASSIVE_REWARD).get(0, 4)).isCloseTo(-3, within(1e-9));
        Advice advice = advice(project, log, 0, 3);
        assertThat(advice.ranking().subList(0, 3))
                .allMatch(choice -> choice.arm().belief().get(0) < 0.01);
        assertThat(advice.ranking().get(24).remark()).startsWith("no data on acting in 0");

        assertThat(ProjectFile.oldestFormat(project)).isEqualTo(3);
        Arm edited = arm.with(Part.TRANSITION, arm.get(Part.TRANSITION).with(1, 0, 0.9))
                .withName("Press");
        FitRecord kept = edited.fitted().orElseThrow();
        assertThat(IntStream.range(0, 5).filter(i -> kept.hasNoData(Part.TRANSITION, i)))
                .containsExactly(0, 2);
        assertThat(kept.hasNoData(Part.REWARD, 1)).isTrue();
        Project saved = project.withArm(0, edited);
        assertThat(ProjectFile.parse(ProjectFile.toText(saved).getBytes(StandardCharsets.UTF_8), ""))
                .isEqualTo(saved);
        assertThat(arm.with(Part.TRANSITION, Matrix.identity(2)).fitted()).isEmpty();
    }

    /**
     * Acting changes nothing and pays in state 1, so one arm's index is above the other's exactly when its state leads
     * to 1 more often. The chance of that is normal, by the standard error of a difference of two shares.
     */
    @Test
    void anArmsChanceIsThatOfItsIndexBeingTheHigher() {
        StringBuilder text = new StringBuilder("arm,epoch,observation\nx,9,0\ny,9,1\n");
        for (int pair = 0; pair < 400; pair++) {
            text.append("p" + pair + ",1," + pair / 200 + "\np" + pair + ",2,"
                    + (pair % 200 < (pair < 200 ? 95 : 105) ? 1 : 0) + "\n");
        }
        Log log = Logs.read(text.toString());
        Project project = FittedProject.of(fit(log, 0, 0.0)).withDiscount(0);
        CurrentBeliefs current = CurrentBeliefs.of(project, log, List.of(), Progress.NONE);
        ResampledIndices drawn = ResampledIndices.of(current, 400, Progress.NONE);
        Set<String> others =
                IntStream.range(0, 400).mapToObj(pair -> "p" + pair).collect(Collectors.toSet());
        Advice.Choice first =
                Advice.of(current, drawn, 1, others, Rules.NONE).ranking().get(0);
        assertThat(first.arm().name()).isEqualTo("y");
        // The difference is one standard error. The limit is three of those of 400 resamples.
        assertThat(first.chance().orElseThrow()).isCloseTo(0.841, within(0.055));
        assertThat(first.close()).isTrue();
        assertThat(Advice.of(current, drawn, 7, Set.of(), Rules.NONE).ranking().stream()
                        .mapToDouble(choice -> choice.chance().orElseThrow())
                        .sum())
                .isCloseTo(7, within(1e-9));
        assertThatThrownBy(() -> ResampledIndices.of(current, 40, Progress.until(() -> true)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void chancesAreSeededAndNeedAFitAndItsLog() {
        Log log = machines();
        Project project = FittedProject.of(fit(log, 0, null));
        assertThat(advice(project, log, 40, 3).ranking())
                .isEqualTo(advice(project, log, 40, 3).ranking());
        assertThat(advice(project.withArm(0, project.arms().get(0).withoutFit()), log, null, 3)
                        .notes())
                .anyMatch(note -> note.contains("does not come from a fit"));
        assertThat(advice(project, Logs.read(HEAD + "x,1,0,0,0\nx,2,0,1,-1\n"), null, 1)
                        .notes())
                .anyMatch(note -> note.contains("Give the whole log"));
    }

    /** Alarms are meant to be rarer than 1 in 100; at that rate, 3 of these 40 would come once in 130 tries. */
    @Test
    void theCheckSeldomDoubtsAMarkovChainAndFindsOneThatIsNot() {
        assertThat(MemoryBenchmark.alarms(Logs.SEEN, 0, 50, 20, 0.5, 40)).isLessThan(3);
        assertThat(MemoryBenchmark.alarms(Logs.THREE, 0, 200, 30, 1, 3)).isEqualTo(3);
        assertThat(MemoryBenchmark.alarms(Logs.THREE, 3, 200, 30, 1, 1)).isZero();
        Arm coin = Logs.THREE.with(Part.TRANSITION, Instances.matrix("0.5 0.3 0.2; 0.5 0.3 0.2; 0.5 0.3 0.2"));
        assertThat(FitText.warnings(fit(Logs.read(Logs.simulate(coin, 50, 20, 1, 1)), 0, null)))
                .anyMatch(warning -> warning.contains("no better than one with no memory"));
    }

    /** Two states begin on one of three regimes, and the third on the other two. EM alone cannot leave that. */
    @Test
    void splittingAndMergingLeavesALocalMaximum() {
        Arm truth = Logs.THREE
                .with(Part.TRANSITION, Instances.matrix("0.98 0.01 0.01; 0.01 0.98 0.01; 0.01 0.01 0.98"))
                .with(Part.OBSERVATION, Instances.matrix("0.96 0.02 0.02; 0.02 0.96 0.02; 0.02 0.02 0.96"));
        Log log = Logs.read(Logs.simulate(truth, 40, 40, 1, 1));
        ChainLayout shape = new ChainLayout(3, 3, true, false, List.of());
        ObservationSequences all = ObservationSequences.of(log, log.arms());
        BaumWelch climber = new BaumWelch(shape, all, new double[shape.size()], Progress.NONE);
        FittedChain stuck = climber.climb(
                shape.chainOf(truth.with(Part.OBSERVATION, Instances.matrix("1 0 0; 1 0 0; 0 0.5 0.5"))
                        .with(Part.INITIAL_BELIEF, Matrix.vector(0.25, 0.25, 0.5))),
                1e-6,
                1000);
        double best = climber.climb(shape.chainOf(truth), 1e-6, 1000).logLikelihood();
        assertThat(stuck.logLikelihood()).isLessThan(best - 100);
        assertThat(new SplitMerge(shape, all, 0, 1, 2000, Progress.NONE)
                        .improved(stuck, Double.POSITIVE_INFINITY, 0.05)
                        .logLikelihood())
                .isCloseTo(best, within(0.05));
    }
}
