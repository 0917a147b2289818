package whittle.ui.beliefs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.belief.BeliefSpace;
import whittle.index.ArmSolution;
import whittle.index.Verdict;
import whittle.model.Numbers;
import whittle.model.Projection;
import whittle.study.SolvedArm;
import whittle.ui.control.Controls;
import whittle.ui.core.Session;

/** Shows whether the arm is indexable, how that was decided, and what a failure means for the indices. */
public final class VerdictBar {
    private final Session session;
    private final BeliefsModel model;
    private final Label verdict = Controls.styled(Controls.label(""), "badge", "verdict");
    private final Label summary = Controls.hint("");
    private final Label caveats = Controls.hint("");
    private final Button why;
    private final Button witness;
    private final Button interpolate;

    public VerdictBar(Session session, BeliefsModel model) {
        this.session = session;
        this.model = model;
        why = Controls.named(Controls.button(Feather.INFO, "Reasons for the verdict", this::showReasons), "why");
        witness = Controls.named(
                Controls.button(
                        "Show the witness",
                        "Select the belief at which the verdict fails, and plot its advantage.",
                        new IndexPlots(session, model)::showWitness),
                "show-witness");
        interpolate = Controls.button(
                "Check with interpolate",
                "Switch to the interpolate projection, which does not trap beliefs.",
                () -> session.document()
                        .edit(
                                "Projection",
                                project -> project.withIndex(project.index().withProjection(Projection.INTERPOLATE))));
        model.arm.addListener((property, before, now) -> refresh());
        model.stale.addListener((property, before, now) -> refresh());
        model.canRetry.addListener((property, before, now) -> refresh());
        refresh();
    }

    /** The verdict under a small picture of the beliefs. */
    public Node preview() {
        // The longest headlines are wider than this pane.
        verdict.setWrapText(true);
        verdict.setMinSize(0, Region.USE_PREF_SIZE);
        return Controls.styled(
                Controls.column(
                        Controls.styled(new Label("BELIEFS"), "section"),
                        Controls.growing(new BeliefCanvas(session, model).root()),
                        verdict,
                        summary),
                "pane");
    }

    Node full(Node tools) {
        return Controls.row(verdict, why, summary, Controls.spacer(), witness, interpolate, tools);
    }

    /** The caveats arrive late, so they should be placed where they move no control from under the mouse. */
    Node caveats() {
        return caveats;
    }

    private void refresh() {
        Optional<ArmSolution> solution =
                model.arm.get().map(SolvedArm::solution).filter(shown -> !model.stale.get());
        Optional<Verdict> known = solution.map(Verdict::of);
        verdict.setText(known.map(Verdict::headline).orElse("No verdict yet"));
        verdict.getStyleClass().removeAll("good", "doubtful", "bad");
        // The true arm may yet overrule a draft's verdict.
        known.filter(any -> !solution.get().isDraft())
                .ifPresent(last -> verdict.getStyleClass().add(tone(last)));
        why.setDisable(solution.isEmpty());
        summary.setText(solution.map(this::summary).orElse(""));
        caveats.setText(solution.map(VerdictBar::otherCaveats).orElse(""));
        Controls.show(witness, known.map(Verdict::witness).isPresent());
        Controls.show(
                interpolate,
                solution.filter(ArmSolution::projectionMayBeAtFault).isPresent());
    }

    private static String tone(Verdict verdict) {
        if (verdict.favoursPcl()) {
            return "good";
        }
        return verdict.finding() == Verdict.Finding.NOT_INDEXABLE && !verdict.approximate() ? "bad" : "doubtful";
    }

    private static String otherCaveats(ArmSolution solution) {
        List<String> others = new ArrayList<>(solution.caveats());
        others.remove(solution.reasons());
        return String.join(" ", others);
    }

    private void showReasons() {
        model.arm.get().ifPresent(arm -> {
            VBox content = Controls.column(
                    Controls.heading(arm.name() + ": " + arm.solution().headline()),
                    Controls.named(Controls.paragraph(arm.solution().reasons()), "reasons"));
            content.setPrefWidth(520);
            session.prompts().show("Reasons for the verdict", content);
        });
    }

    private String summary(ArmSolution solution) {
        String draft = model.canRetry.get() ? "stopped before the accuracy was reached · " : "sharpening · ";
        return (solution.isDraft() ? draft : "") + solution.summary() + coarsening(solution);
    }

    private String coarsening(ArmSolution solution) {
        double asked = model.arm.get().orElseThrow().project().index().epsilon();
        return solution.space()
                .map(BeliefSpace::epsilonUsed)
                .filter(used -> used > asked)
                .map(used -> "; ε raised to " + Numbers.exact(used) + " to fit")
                .orElse("");
    }
}
