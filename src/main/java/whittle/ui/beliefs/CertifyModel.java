package whittle.ui.beliefs;

import java.util.Optional;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import whittle.index.ArmSolution;
import whittle.index.Bracket;
import whittle.model.Numbers;
import whittle.ui.core.Latest;
import whittle.ui.core.Session;

/** The proved bracket at the belief in view, as it narrows. */
final class CertifyModel {
    private static final String PROVED = "Certified in ";

    private final Session session;
    private final Latest job;
    private final ReadOnlyStringWrapper text = new ReadOnlyStringWrapper("");

    CertifyModel(Session session) {
        this.session = session;
        job = session.latest();
    }

    /** What has been proved so far; empty if nothing was asked. */
    ReadOnlyStringProperty text() {
        return text.getReadOnlyProperty();
    }

    /** Whether the text gives a bracket, and not a wait or a refusal. */
    boolean isProved() {
        return text.get().startsWith(PROVED);
    }

    ReadOnlyBooleanProperty busy() {
        return job.busy();
    }

    void start(ArmSolution solution, double[] belief) {
        Optional<String> refusal = solution.whyNoCertificate();
        if (refusal.isPresent()) {
            text.set("The discount " + refusal.get());
            return;
        }
        double width = Bracket.DEFAULT_WIDTH * solution.rewardScale();
        text.set("Certifying…");
        job.start(
                "Certifying",
                work -> {
                    Bracket bracket = solution.certify(
                            belief,
                            width,
                            work,
                            narrower -> session.jobs().publish(work, () -> text.set(words(narrower) + ", narrowing…")));
                    Optional<String> end = bracket.width() <= width
                            ? Optional.empty()
                            : Optional.of(work.cancelled() ? "Stopped." : "It narrows no further.");
                    return words(bracket) + "."
                            + end.map(reason -> " " + reason).orElse("");
                },
                text::set,
                failure -> {
                    text.set("");
                    session.jobs().report(failure);
                });
    }

    private static String words(Bracket bracket) {
        return PROVED + bracket.describe() + ", " + Numbers.significant(bracket.width(), 2) + " wide";
    }

    /** Keeps the bracket so far. */
    void stop() {
        job.cancel();
    }

    void forget() {
        job.abandon();
        text.set("");
    }
}
