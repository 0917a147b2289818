package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import whittle.Instances;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.plugin.Policy;
import whittle.plugin.Setup;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.PolicyRun.Pace;

/** A policy that is stuck stands for a slow one, so that no test depends on the machine's speed. */
@Timeout(120)
class SlowPolicyTest {
    private final CompletableFuture<Boolean> freed = new CompletableFuture<>();

    private Policy stuckAfter(int epochs) {
        return checkpoint -> {
            AtomicInteger played = new AtomicInteger();
            return (known, chosen) -> {
                if (played.incrementAndGet() > epochs) {
                    freed.join();
                }
                chosen[0] = 0;
            };
        };
    }

    private static Project project(int runs, String... policies) {
        return Races.racing(Races.project(runs, 5, Instances.twoState().withCopies(3)), policies);
    }

    /** Races the plug-in against myopic on one core, until the condition holds. */
    private Comparison raceUntil(int runs, Function<Setup, Policy> slow, BiPredicate<Race, Comparison> condition) {
        Race race = new Race(project(runs, "slow", "myopic"), new Solver(), 1, false, List.of(new Spy("slow", slow)));
        CompletableFuture<Comparison> seen = new CompletableFuture<>();
        race.run(Progress.until(freed::isDone), (soFar, standings) -> {
            if (condition.test(race, soFar)) {
                seen.complete(soFar);
                freed.complete(true);
            }
        });
        return seen.join();
    }

    private static boolean hasRuns(Comparison race, String policy, int runs) {
        return race.result(policy).filter(result -> result.runs() == runs).isPresent();
    }

    @Test
    void aPolicyThatNeverGivesWayHoldsUpNoOtherAndShowsPartOfItsFirstBatch() {
        Comparison seen = raceUntil(
                500_000,
                setup -> stuckAfter(10),
                (race, soFar) -> hasRuns(soFar, "myopic", 500_000) && hasRuns(soFar, "slow", 2));
        assertThat(seen.result("slow").orElseThrow().perEpoch().size()).isEqualTo(5);
    }

    @Test
    void norDoesOneThatIsStillPreparing() {
        Comparison seen = raceUntil(
                100, setup -> stuckAfter(freed.join() ? 0 : 1), (race, soFar) -> hasRuns(soFar, "myopic", 100));
        assertThat(seen.result("slow")).isEmpty();
    }

    @Test
    void theForecastNeedsNoFinishedEpoch() {
        CompletableFuture<Forecast> first = new CompletableFuture<>();
        raceUntil(
                1000,
                setup -> stuckAfter(0),
                (race, soFar) -> race.forecast().map(first::complete).isPresent());
        assertThat(first.join().text()).contains("at least", "for The slow");
        assertThat(first.join().parameter()).isEqualTo("slow.runs");
    }

    private static Optional<Forecast> forecast(int runs, Pace rollout, double myopicLeft) {
        Project project = project(runs, "rollout", "myopic");
        return Forecast.of(
                project,
                Map.of(
                        PolicyCatalogue.STANDARD.get(project, "rollout"),
                        rollout,
                        PolicyCatalogue.STANDARD.get(project, "myopic"),
                        new Pace(4, 0.01, myopicLeft, false)),
                2);
    }

    @Test
    void theForecastNamesTheCauseAndOffersRunsThatTakeHalfAMinuteAtMost() {
        assertThat(forecast(1000, new Pace(4, 1, 996, false), 204).orElseThrow().text())
                .isEqualTo("At this pace the race needs about 10 min more, 8.3 min of it for Rollout."
                        + " With 50 runs of it: about 2.1 min.");
        assertThat(forecast(1000, new Pace(4, 0.1, 96, false), 6))
                .as("under a minute")
                .isEmpty();
        assertThat(forecast(1000, new Pace(0.5, 1, 999, false), 6))
                .as("too early to tell")
                .isEmpty();
        assertThat(forecast(2, new Pace(4, 1e6, 2e6, false), 0).orElseThrow())
                .satisfies(known -> assertThat(known.fewerRuns()).isZero())
                .satisfies(known -> assertThat(known.text()).contains("12 days"));
    }
}
