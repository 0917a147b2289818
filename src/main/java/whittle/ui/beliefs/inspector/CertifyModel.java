package whittle.ui.beliefs.inspector;

import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import whittle.index.ArmSolution;
import whittle.index.Bracket;
import whittle.io.results.BracketKind;
import whittle.io.results.BracketKind.Certified;
import whittle.model.Numbers;
import whittle.model.Values;
import whittle.study.SolvedArm;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Kept;
import whittle.ui.core.Session;

/** Proves a bracket around the index at the belief in view, in the background, and keeps the narrowest as an item. */
final class CertifyModel {
    private final Session session;
    private final JobSlot job;
    private final Supplier<Optional<SolvedArm>> shown;
    private final ReadOnlyObjectWrapper<Standing> standing = new ReadOnlyObjectWrapper<>(Standing.NONE);

    /** What has been proved so far, or else a wait or a refusal. The text is empty if nothing was asked. */
    record Standing(String text, Optional<Bracket> bracket) {
        static final Standing NONE = new Standing("", Optional.empty());

        static Standing of(SolvedArm arm, Bracket bracket, String ending) {
            return new Standing(
                    (arm.hasSteps() ? arm.stepName() + ": certified in " : "Certified in ") + bracket.describe() + ", "
                            + Numbers.significant(bracket.width(), 2) + " wide" + ending,
                    Optional.of(bracket));
        }
    }

    private record Ended(Bracket bracket, String words) {}

    CertifyModel(Session session, Supplier<Optional<SolvedArm>> shown) {
        this.shown = shown;
        this.session = session;
        job = session.newJobSlot();
    }

    ReadOnlyObjectProperty<Standing> standing() {
        return standing.getReadOnlyProperty();
    }

    ReadOnlyBooleanProperty busy() {
        return job.busy();
    }

    void start(SolvedArm arm, Values belief) {
        ArmSolution solution = arm.solution();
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
                            arm.step(),
                            width,
                            work,
                            narrower ->
                                    session.jobs().publish(work, () -> adopt(arm, belief, narrower, ", narrowing…")));
                    return new Ended(
                            bracket,
                            bracket.width() <= width
                                    ? "."
                                    : work.cancelled() ? ". Stopped." : ". It narrows no further.");
                },
                ended -> adopt(arm, belief, ended.bracket(), ended.words()),
                failure -> {
                    show(Optional.of(belief));
                    session.jobs().report(failure);
                });
    }

    // Keeps the narrower bracket, since a second proof at the same belief starts from a wide one.
    private void adopt(SolvedArm arm, Values belief, Bracket bracket, String ending) {
        Certified fresh = new Certified(arm.arm(), arm.project().discount(), belief, arm.step(), bracket);
        Kept<Certified> item = kept(arm, belief)
                .orElseGet(() -> session.kept().add(BracketKind.BRACKET, fresh.name(arm.name()), fresh));
        if (bracket.width() < item.value().bracket().width()) {
            session.kept().update(item, fresh);
        }
        standing.set(Standing.of(arm, item.value().bracket(), ending));
    }

    private Optional<Kept<Certified>> kept(SolvedArm arm, Values belief) {
        return session.kept().of(BracketKind.BRACKET).stream()
                .filter(item -> item.value().isAt(belief)
                        && item.value().step() == arm.step()
                        && item.value().isAbout(arm.arm(), arm.project().discount()))
                .findFirst();
    }

    /** Keeps the bracket so far. */
    void stop() {
        job.cancel();
    }

    /** Ends any proof, and turns to what is known of another belief, or of none. */
    void show(Optional<Values> belief) {
        job.abandon();
        standing.set(belief.flatMap(at -> shown.get()
                        .flatMap(arm -> kept(arm, at)
                                .map(item -> Standing.of(arm, item.value().bracket(), "."))))
                .orElse(Standing.NONE));
    }
}
