package whittle.ui.beliefs;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import whittle.index.ArmSolution;
import whittle.index.Bracket;
import whittle.model.Numbers;
import whittle.model.Values;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** Proves a bracket around the index at the belief in view, in the background, and keeps the narrowest for each. */
final class CertifyModel {
    private final Session session;
    private final JobSlot job;
    private final Map<Values, Bracket> narrowest = new HashMap<>();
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

    private record Ended(Bracket bracket, String words) {}

    CertifyModel(Session session) {
        this.session = session;
        job = session.newJobSlot();
    }

    ReadOnlyObjectProperty<Standing> standing() {
        return standing.getReadOnlyProperty();
    }

    ReadOnlyBooleanProperty busy() {
        return job.busy();
    }

    void start(ArmSolution solution, Values belief) {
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
                            belief.toArray(),
                            width,
                            work,
                            narrower -> session.jobs().publish(work, () -> adopt(belief, narrower, ", narrowing…")));
                    return new Ended(
                            bracket,
                            bracket.width() <= width
                                    ? "."
                                    : work.cancelled() ? ". Stopped." : ". It narrows no further.");
                },
                ended -> adopt(belief, ended.bracket(), ended.words()),
                failure -> {
                    show(Optional.of(belief));
                    session.jobs().report(failure);
                });
    }

    // Keeps the narrower bracket, since a second proof at the same belief starts from a wide one.
    private void adopt(Values belief, Bracket bracket, String ending) {
        standing.set(Standing.of(
                narrowest.merge(belief, bracket, (known, fresh) -> fresh.width() < known.width() ? fresh : known),
                ending));
    }

    /** Keeps the bracket so far. */
    void stop() {
        job.cancel();
    }

    /** Ends any proof, and turns to what is known of another belief, or of none. */
    void show(Optional<Values> belief) {
        job.abandon();
        standing.set(belief.map(narrowest::get)
                .map(bracket -> Standing.of(bracket, "."))
                .orElse(Standing.NONE));
    }

    /** Drops all brackets, when another arm is shown. */
    void forget() {
        narrowest.clear();
        show(Optional.empty());
    }
}
