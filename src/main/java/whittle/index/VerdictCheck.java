package whittle.index;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * Looks for failed verdicts in the true arm. The suspects are the finite arm's witnesses, and those of a coarse scan of
 * the listed beliefs. Each gets an {@link BeliefInspection}.
 */
final class VerdictCheck {
    private final TrueArm arm;
    private final double[][] beliefs;
    private final Progress progress;
    private final IndexResult scanned;

    /** For indices whose own witnesses are suspects. */
    VerdictCheck(TrueArm arm, double[][] beliefs, IndexResult scanned, Progress progress) {
        this.arm = arm;
        this.beliefs = beliefs;
        this.scanned = scanned;
        this.progress =
                Progress.of((share, activity) -> progress.report(0.5, "Checking the verdict"), progress::cancelled);
    }

    /** Whether a belief of the scan is confirmed to change its action more than once. */
    boolean crossesAgain() {
        Witness suspect = scanned.indexabilityWitness();
        return suspect != null && inspect(suspect, scanned).turning() != null;
    }

    /** With a method that weighs every policy, its own witnesses stand even where the inspection cannot see them. */
    TrueVerdict verdict(@Nullable IndexResult finite, boolean weighedEveryPolicy) {
        Map<Witness, IndexResult> suspects = new LinkedHashMap<>();
        List<IndexResult> sources = finite == null ? List.of(scanned) : List.of(finite, scanned);
        for (boolean indexability : new boolean[] {true, false}) {
            for (IndexResult source : sources) {
                Witness suspect = indexability ? source.indexabilityWitness() : source.pclWitness();
                if (suspect != null) {
                    suspects.putIfAbsent(suspect, source);
                }
            }
        }
        BeliefInspection.Finding turning = null;
        BeliefInspection.Finding rising = null;
        Values nearby = null;
        for (Map.Entry<Witness, IndexResult> suspect : suspects.entrySet()) {
            BeliefInspection inspection = inspect(suspect.getKey(), suspect.getValue());
            turning = better(turning, inspection.turning());
            if (turning != null && turning.proved()) {
                return new TrueVerdict(null, false, turning.witness(), true, null);
            }
            rising = rising != null && rising.proved() ? rising : better(rising, inspection.rising());
            nearby = nearby != null ? nearby : inspection.turningNearby();
        }
        return new TrueVerdict(
                rising != null ? rising.witness() : weighedEveryPolicy ? scanned.pclWitness() : null,
                rising != null && rising.proved(),
                turning != null ? turning.witness() : weighedEveryPolicy ? scanned.indexabilityWitness() : null,
                false,
                nearby);
    }

    /** The first that is proved, or else the first that is seen. */
    private static BeliefInspection.@Nullable Finding better(
            BeliefInspection.@Nullable Finding first, BeliefInspection.@Nullable Finding next) {
        return first == null || (!first.proved() && next != null && next.proved()) ? next : first;
    }

    private BeliefInspection inspect(Witness suspect, IndexResult source) {
        int state = suspect.state();
        double top = suspect.subsidy();
        if (suspect.fault() == Witness.Fault.TURNS_PASSIVE) {
            top = source.switchesOf(state).stream().mapToDouble(Switch::subsidy).reduce(top, Math::max);
        }
        double margin = 0.02 * arm.rewardScale();
        return new BeliefInspection(
                arm, state, beliefs[state], suspect.subsidy() - margin, top + margin, scanned.indices(), progress);
    }
}
