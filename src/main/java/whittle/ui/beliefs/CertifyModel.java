package whittle.ui.beliefs;

import java.util.Optional;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import whittle.index.ArmSolution;
import whittle.index.Bracket;
import whittle.model.Numbers;
import whittle.ui.core.Latest;
import whittle.ui.core.Session;

/** The proved bracket at the belief in view, as it narrows. */
final class CertifyModel {
    private final Session session;
    private final Latest job;
    private final ReadOnlyObjectWrapper<Standing> standing = new ReadOnlyObjectWrapper<>(Standing.NONE);

    /** What has been proved so far, or else a wait or a refusal. The text is empty if nothing was asked. */
    record Standing(String text, Optional<Bracket> bracket) {
        static final Standing NONE = new Standing("", Optional.empty());

        static Standing of(Bracket bracket, String ending) {
            return new Standing(
                    "Certified in " + bracket.describe() + ", " + Numbers.significant(bracket.width(), 2) + " wide"
                            + ending,
                    Optional.of(bracket));
        }
    }

    CertifyModel(Session session) {
        this.session = session;
        job = session.latest();
    }

    ReadOnlyObjectProperty<Standing> standing() {
        return standing.getReadOnlyProperty();
    }

    ReadOnlyBooleanProperty busy() {
        return job.busy();
    }

    void start(ArmSolution solution, double[] belief) {
        Optional<String> refusal = solution.whyNoCertificate();
        if (refusal.isPresent()) {
            standing.set(new Standing("The discount " + refusal.get(), Optional.empty()));
            return;
        }
        double width = Bracket.DEFAULT_WIDTH * solution.rewardScale();
        standing.set(new Standing("Certifying…", Optional.empty()));
        job.start(
                "Certifying",
                work -> {
                    Bracket bracket = solution.certify(
                            belief,
                            width,
                            work,
                            narrower -> session.jobs()
                                    .publish(work, () -> standing.set(Standing.of(narrower, ", narrowing…"))));
                    return Standing.of(
                            bracket,
                            bracket.width() <= width
                                    ? "."
                                    : work.cancelled() ? ". Stopped." : ". It narrows no further.");
                },
                standing::set,
                failure -> {
                    standing.set(Standing.NONE);
                    session.jobs().report(failure);
                });
    }

    /** Keeps the bracket so far. */
    void stop() {
        job.cancel();
    }

    void forget() {
        job.abandon();
        standing.set(Standing.NONE);
    }
}
