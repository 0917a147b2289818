package whittle.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.fit.advice.Advice;
import whittle.fit.advice.CurrentBeliefs;
import whittle.fit.advice.ResampledIndices;
import whittle.io.importing.log.LogLayout;
import whittle.model.Arm;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Rules;

/** Deaths that a reading could lose, rewards that mislead, and noise: the fit and the advice must cope or warn. */
class FitWarningsTest {
    private static final List<String> STATES = List.of("dead", "good", "poor");

    /** Twelve arms over eight epochs. Arm k of the first six dies in epoch k + 2, so the last does in the log's last. */
    private static String ward(String further, IntFunction<String> byStateAndAction) {
        StringBuilder text = new StringBuilder("arm,epoch,observation,action" + further + "\n");
        for (int arm = 0; arm < 12; arm++) {
            for (int epoch = 0; epoch < (arm < 6 ? arm + 3 : 8); epoch++) {
                int state = arm < 6 && epoch == arm + 2 ? 0 : 1 + (arm + epoch) / 2 % 2;
                int action = (arm + 2 * epoch) % 3 == 0 ? 1 : 0;
                text.append("a" + arm + "," + epoch + "," + STATES.get(state) + "," + action
                        + byStateAndAction.apply(2 * state + action) + "\n");
            }
        }
        return text.toString();
    }

    private static String ward() {
        return ward("", kind -> "");
    }

    private static Fit fit(Log log, Double... rewards) {
        return new Fit(log, new FitSettings(0, null, null, null, List.of(rewards), null, 4, 1), Progress.NONE);
    }

    private static Advice advice(Fit fit, Log log) {
        return Advice.of(
                CurrentBeliefs.of(FittedProject.of(fit), log, List.of(), Progress.NONE),
                ResampledIndices.NONE,
                12,
                Set.of(),
                Rules.NONE);
    }

    private static List<String> remarked(Advice advice, String remark) {
        return advice.ranking().stream()
                .filter(choice -> choice.remark().startsWith(remark))
                .map(choice -> choice.arm().name())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"first", "last", "min", "max"})
    void aDeathOutlastsEveryMerge(String rule) {
        Log log = Logs.read(ward(), Logs.layout("bin=2 merge-by=" + rule));
        Advice advice = advice(fit(log), log);
        assertThat(remarked(advice, "has left")).containsExactlyInAnyOrder("a0", "a1", "a2", "a3", "a4", "a5");
        assertThat(log.nextEpoch()).isEqualTo(4);
    }

    @Test
    void aNamedDeathOutlastsAMergeInALogTooShortToShowIt() {
        LogLayout layout = Logs.layout("bin=2 merge-by=first").withAbsorbing(List.of("dead"));
        Log log = Logs.read("arm,epoch,observation\na,0,poor\na,1,dead\nb,0,poor\nb,2,poor", layout);
        assertThat(log.observations()
                        .get(log.observation(log.lastSeen(log.arms().get(0)))))
                .isEqualTo("dead");
    }

    @ParameterizedTest
    @ValueSource(strings = {"good", "last"})
    void aFillRevivesNobody(String fill) {
        Log log = Logs.read(ward(), Logs.layout("fill=" + fill));
        Fit fit = fit(log);
        assertThat(remarked(advice(fit, log), "has left")).hasSize(6);
        assertThat(FitText.warnings(fit)).noneMatch(warning -> warning.contains("leaves"));
        assertThat(log.summary()).startsWith("81 rows, read as 96 epochs of 12 arms");
        assertThat(log.count(log::isFilled)).isEqualTo(15);
    }

    @Test
    void aStrayRowAfterADeathIsNamedAndTheOtherDeadAreRemarkedOn() {
        Log log = Logs.read(ward() + "a0,3,poor,0");
        Fit fit = fit(log);
        assertThat(FitText.warnings(fit)).anyMatch(warning -> warning.contains("It is left at log.csv, line 83"));
        assertThat(remarked(advice(fit, log), "may have left")).containsExactlyInAnyOrder("a1", "a2", "a3", "a4", "a5");
    }

    @Test
    void aRepeatedDeathIsStillAbsorbing() {
        assertThat(fit(Logs.read(ward() + "a0,3,dead,0")).settingsUsed().absorbing())
                .containsExactly("dead");
    }

    @ParameterizedTest
    @CsvSource({
        "cost, 0 0 100 100 150 150, no state pays more than the absorbing state",
        "cost, 0 5 0 5 0 5, the same in every state",
        "reward, -50 -50 1 1 0 0, pays -50 in every epoch"
    })
    void misleadingRewardsAreWarnedOfTwice(String column, String values, String warning) {
        Log log = Logs.read(ward("," + column, kind -> "," + values.split(" ", -1)[kind]));
        Fit fit = fit(log);
        assertThat(FitText.warnings(fit)).anyMatch(text -> text.contains(warning));
        assertThat(advice(fit, log).notes()).anyMatch(text -> text.contains(warning));
    }

    @Test
    void aNamedCostIsTakenOffTheGivenRewards() {
        String text = ward(",cost", kind -> "," + 5 * (kind % 2));
        Fit fit = fit(Logs.read(text, Logs.layout("cost=cost")), 0.0, 1.0, 0.3);
        Arm arm = FittedProject.of(fit).arms().get(0);
        assertThat(arm.get(Part.REWARD).get(0, 2)).isCloseTo(-4.7, within(1e-9));
        assertThat(arm.get(Part.PASSIVE_REWARD).get(0, 2)).isCloseTo(0.3, within(1e-9));
        assertThat(FitText.warnings(fit)).noneMatch(warning -> warning.contains("rewards"));
        assertThat(FitText.warnings(fit(Logs.read(text), 0.0, 1.0, 0.3)))
                .anyMatch(warning -> warning.contains("costs are not used"));
    }

    @Test
    void noiseThatWouldPassForAnEffectOfActingIsWarnedOfTwice() {
        Log log = Logs.read(Logs.example());
        Fit fit = fit(log);
        assertThat(FitText.warnings(fit)).anyMatch(warning -> warning.contains("seem noisy"));
        assertThat(advice(fit, log).notes()).anyMatch(note -> note.contains("seem noisy"));
    }

    @Test
    void exactObservationsOnActiveRowsDoNotSeemNoisy() {
        for (long seed = 1; seed <= 5; seed++) {
            String calls = Logs.simulate(Logs.SEEN, 100, 50, 0.3, seed)
                    .lines()
                    .filter(line -> !line.split(",", -1)[2].equals("0"))
                    .collect(Collectors.joining("\n"));
            Fit fit = new Fit(
                    Logs.read(calls), new FitSettings(0, true, null, null, List.of(), null, 4, 1), Progress.NONE);
            assertThat(fit.hiddenGain().orElseThrow()).isNegative();
        }
    }
}
