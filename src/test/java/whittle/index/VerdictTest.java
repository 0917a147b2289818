package whittle.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.model.Criterion;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.model.Values;

/** The headline for each combination of evidence. The evidence is made up, so that no solver decides which are tested. */
class VerdictTest {
    private static final Witness FINITE_WORK = new Witness(Witness.Fault.MARGINAL_WORK, 0, 1, 0.5, -0.1);
    private static final Witness FINITE_TURN = new Witness(Witness.Fault.TURNS_PASSIVE, 1, 1, 0.5, -0.1);
    private static final Witness WORK = new Witness(Witness.Fault.MARGINAL_WORK, 2, 1, 0.4, -0.2);
    private static final Witness TURN = new Witness(Witness.Fault.TURNS_PASSIVE, 3, 1, 0.4, -0.2);
    private static final TrueVerdict NO_FAILURE = new TrueVerdict(null, false, null, false, null);

    private final ArmJob job = new ArmJob(
            Instances.threeState(), new Criterion(0.9), IndexSettings.DEFAULT.withMaxBeliefs(20), Progress.NONE);
    private final Values zeros = Values.of(job.beliefs().length, row -> 0);

    private IndexResult finite(IndexMethod method, @Nullable Witness pcl, @Nullable Witness indexability) {
        return new IndexResult(method, zeros, zeros, 1e-9, true, pcl, indexability);
    }

    private ArmSolution solved(@Nullable Witness pcl, @Nullable Witness indexability, @Nullable TrueVerdict truth) {
        return job.restore(new IndexResult(
                IndexMethod.POINT_BASED,
                zeros,
                zeros,
                1e-4,
                true,
                pcl,
                indexability,
                zeros,
                List.of(),
                false,
                false,
                finite(IndexMethod.GREEDY, pcl, indexability),
                truth));
    }

    @Test
    void aFailureOfOnlyTheFiniteArmIsADetail() {
        ArmSolution solution = solved(FINITE_WORK, null, NO_FAILURE);
        assertThat(solution.headline()).isEqualTo("Seems PCL-indexable");
        assertThat(Verdict.of(solution).witness()).isNull();
        assertThat(solution.reasons())
                .contains("no proof", "adaptive greedy gives \"Indexable, not PCL\": belief 1 ", "better evidence");
        assertThat(solution.caveats()).containsExactly(solution.reasons());
        assertThat(solution.result().verdict()).isEqualTo("Indexable, not PCL");
    }

    @Test
    void theFiniteArmNeverChangesTheHeadlineOfATrueArm() {
        assertHeadline(NO_FAILURE, "Seems PCL-indexable", null);
        assertHeadline(new TrueVerdict(WORK, false, null, false, null), "Seems indexable but not PCL", WORK);
        assertHeadline(new TrueVerdict(WORK, true, null, false, null), "Seems indexable, proved not PCL", WORK);
        assertHeadline(
                new TrueVerdict(WORK, true, null, false, Values.of(0.2, 0.3, 0.5)),
                "Not indexable at a belief it may never reach",
                WORK);
        assertHeadline(new TrueVerdict(WORK, true, TURN, false, null), "Seems not indexable", TURN);
        assertHeadline(new TrueVerdict(null, false, TURN, true, null), "Not indexable", TURN);
    }

    private void assertHeadline(TrueVerdict truth, String headline, @Nullable Witness witness) {
        for (ArmSolution solution : List.of(
                solved(null, null, truth), solved(FINITE_WORK, null, truth), solved(null, FINITE_TURN, truth))) {
            assertThat(solution.headline()).isEqualTo(headline);
            assertThat(Verdict.of(solution).witness()).isEqualTo(witness);
            assertThat(solution.reasons().contains("heuristic"))
                    .isEqualTo(!solution.result().givesWhittleIndices());
        }
    }

    @Test
    void aFiniteArmAloneSaysSo() {
        assertThat(job.restore(finite(IndexMethod.GREEDY, null, FINITE_TURN)).headline())
                .isEqualTo("Not indexable (finite approximation)");
        assertThat(job.restore(finite(IndexMethod.SWEEP, null, null)).headline())
                .isEqualTo("Seems PCL-indexable (finite approximation)");
        assertThat(solved(FINITE_WORK, null, null).headline()).isEqualTo("Indexable, not PCL (finite approximation)");
    }
}
