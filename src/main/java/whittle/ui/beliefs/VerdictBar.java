package whittle.ui.beliefs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.index.Verdict;
import whittle.model.NumberColumn;
import whittle.model.Projection;
import whittle.study.SolvedArm;
import whittle.ui.control.Controls;
import whittle.ui.control.Headline;
import whittle.ui.core.Session;

/** Whether the arm is indexable, in one line. How that was decided, and what it means for the indices, is a click away. */
public final class VerdictBar {
    private final Session session;
    private final BeliefsModel model;
    private final Headline verdict;
    private final Label accuracy = Controls.named(Controls.line(""), "accuracy-reached");
    private final Button witness;
    private final Button interpolate;
    private final Button step;

    public VerdictBar(Session session, BeliefsModel model) {
        this(session, model, Optional.empty());
    }

    /** @param goToFailure shows the step of adaptive greedy at which the verdict fails, where there is room for that */
    VerdictBar(Session session, BeliefsModel model, Optional<Runnable> goToFailure) {
        this.session = session;
        this.model = model;
        step = Controls.named(
                Controls.button(
                        "Go to the step that fails",
                        "Show the step of adaptive greedy at which the verdict fails, and why.",
                        () -> goToFailure.ifPresent(Runnable::run)),
                "show-failing-step");
        witness = Controls.named(
                Controls.button(
                        "Plot the advantage there",
                        "Select the belief at which the verdict fails, and plot its advantage against λ.",
                        new IndexPlots(session, model)::showWitness),
                "show-witness");
        interpolate = Controls.button(
                "Check with interpolate",
                "Switch to the interpolate projection, which does not trap beliefs.",
                () -> session.document()
                        .edit(
                                "Projection",
                                project -> project.withIndex(project.index().withProjection(Projection.INTERPOLATE))));
        verdict = goToFailure.isPresent()
                ? Controls.named(new Headline("Verdict", step, witness, interpolate), "verdict")
                : Controls.named(new Headline("Verdict", witness, interpolate), "preview-verdict");
        model.arm.addListener((property, before, now) -> refresh());
        model.stale.addListener((property, before, now) -> refresh());
        model.canRetry.addListener((property, before, now) -> refresh());
        refresh();
    }

    /** The beliefs, filling whatever room they get, with the verdict beneath. */
    public Node preview() {
        return Controls.styled(
                Controls.column(Controls.growing(new BeliefCanvas(session, model, model.picture).root()), verdict),
                "pane");
    }

    /** The verdict, and how accurate the indices are. Where room is short, the second gives way first. */
    HBox row() {
        accuracy.setPrefWidth(0);
        accuracy.setMaxWidth(Double.MAX_VALUE);
        return Controls.row(verdict, Controls.growing(accuracy));
    }

    private void refresh() {
        ArmSolution solution = model.arm
                .get()
                .map(SolvedArm::solution)
                .filter(shown -> !model.stale.get())
                .orElse(null);
        if (solution == null) {
            verdict.display("No verdict yet", Headline.Tone.PLAIN, List.of());
            accuracy.setText("");
            return;
        }
        Verdict known = Verdict.of(solution);
        List<String> reasons = new ArrayList<>(solution.remarks());
        reasons.add("Indices: " + solution.summary() + ".");
        // The true arm may yet overrule a draft's verdict.
        verdict.display(known.headline(), solution.isDraft() ? Headline.Tone.PLAIN : tone(known), reasons);
        accuracy.setText(accuracy(solution));
        Controls.show(witness, known.witness() != null);
        Controls.show(
                step,
                !model.inspector.hasSteps()
                        && (known.witness() != null || solution.result().witness() != null));
        Controls.show(interpolate, solution.projectionMayBeAtFault());
    }

    private static Headline.Tone tone(Verdict verdict) {
        if (verdict.isFavourable()) {
            return Headline.Tone.GOOD;
        }
        return verdict.finding() == Verdict.Finding.NOT_INDEXABLE && !verdict.approximate()
                ? Headline.Tone.BAD
                : Headline.Tone.DOUBTFUL;
    }

    private String accuracy(ArmSolution solution) {
        IndexResult result = solution.result();
        if (solution.isDraft()) {
            return model.canRetry.get() ? "Stopped: rough indices" : "Refining the indices…";
        }
        if (!result.converged()) {
            return "Accuracy not reached";
        }
        if (solution.errors().isEmpty()) {
            return "Error not estimated";
        }
        if (solution.remarks().size() > 1) {
            return "Click it for a caution";
        }
        return solution.space().isPresent() ? "Indices ± " + NumberColumn.error(result.tolerance()) : "";
    }
}
