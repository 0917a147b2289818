package whittle.ui.beliefs.inspector;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import whittle.figure.simplex.Shading;
import whittle.index.Bracket;
import whittle.index.IndexEstimate;
import whittle.index.IndexResult;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.study.SolvedArm;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** The belief or state that is singled out of a solved arm, and the further questions about it: its indices and their proof. */
public final class InspectorModel {
    public final ObjectProperty<OptionalInt> selected = new SimpleObjectProperty<>(OptionalInt.empty());
    public final ObjectProperty<Optional<Probe>> probe = new SimpleObjectProperty<>(Optional.empty());

    /** The priorities of the project's own policy that colours the beliefs, if one does. */
    public final ObjectProperty<Optional<Shading>> priorities = new SimpleObjectProperty<>(Optional.empty());

    final ObjectProperty<Optional<SolvedArm>> arm;
    final ReadOnlyBooleanProperty stale;
    final ObjectProperty<Optional<IndexResult>> accuracy = new SimpleObjectProperty<>(Optional.empty());
    final CertifyModel certify;

    private final Session session;
    private final JobSlot probeJob;
    private final JobSlot accuracyJob;

    /** Any belief that the user asked about, with an estimate for each step. There are none while they are computed. */
    public record Probe(Values belief, List<IndexEstimate> estimates) {}

    /** @param arm the arm in view, which this sets only to choose another of its steps */
    public InspectorModel(Session session, ObjectProperty<Optional<SolvedArm>> arm, ReadOnlyBooleanProperty stale) {
        this.session = session;
        this.arm = arm;
        this.stale = stale;
        certify = new CertifyModel(session, arm::get);
        probeJob = session.newJobSlot();
        accuracyJob = session.newJobSlot();
    }

    /** Drops all that was asked, when the rows are no longer the same. */
    public void forget() {
        accuracyJob.abandon();
        priorities.set(Optional.empty());
        accuracy.set(Optional.empty());
        select(OptionalInt.empty());
    }

    public boolean hasSteps() {
        return arm.get().filter(SolvedArm::hasSteps).isPresent();
    }

    /** Chooses the step whose index colours the picture, and is certified. */
    public void showStep(int step) {
        arm.set(arm.get().map(shown -> shown.atStep(step)));
        certify.show(beliefInView());
    }

    public void select(OptionalInt row) {
        probeJob.abandon();
        boolean another = !row.equals(selected.get()) || row.isEmpty();
        probe.set(Optional.empty());
        selected.set(row);
        if (another) {
            certify.show(beliefInView());
        }
    }

    /** The selected belief, or the one asked about. */
    private Optional<Values> beliefInView() {
        return selected.get().isPresent()
                ? arm.get().map(shown -> Values.of(shown.belief(selected.get().getAsInt())))
                : probe.get().map(Probe::belief);
    }

    /** Finds the index at any belief. */
    public void ask(double[] probabilities) {
        arm.get().ifPresent(shown -> {
            Values belief = Values.of(
                    Validator.requireBelief(probabilities, shown.solution().states()));
            selected.set(OptionalInt.empty());
            probe.set(Optional.of(new Probe(belief, List.of())));
            certify.show(beliefInView());
            probeJob.start(
                    "Index at a belief",
                    job -> shown.solution().stepsAt(belief.toArray(), job),
                    indices -> probe.set(Optional.of(new Probe(belief, indices))),
                    failure -> {
                        session.jobs().report(failure);
                        probe.set(Optional.empty());
                    });
        });
    }

    /** Certifies the selected belief or the one asked about, or stops doing so. */
    void toggleCertifying() {
        if (certify.busy().get()) {
            certify.stop();
            return;
        }
        arm.get().ifPresent(shown -> beliefInView().ifPresent(belief -> certify.start(shown, belief)));
    }

    /** What is proved of the step in view, at the belief in view. */
    public Optional<Bracket> bracket() {
        return certify.standing().get().bracket();
    }

    /** What to say if the bracket in view shows its index's estimated error to be too small. */
    Optional<String> contradiction() {
        Bracket bracket = bracket().orElse(null);
        SolvedArm shown = arm.get().orElse(null);
        if (bracket == null || shown == null) {
            return Optional.empty();
        }
        if (selected.get().isPresent()) {
            int row = selected.get().getAsInt();
            return shown.solution()
                    .errors()
                    .flatMap(estimated -> bracket.contradiction(
                            shown.indices().get(row), shown.tolerances().get(row)));
        }
        return probe.get()
                .flatMap(asked ->
                        asked.estimates().stream().skip(shown.step() - 1L).findFirst())
                .flatMap(
                        spot -> bracket.contradiction(spot.index(), spot.error().orElse(Double.POSITIVE_INFINITY)));
    }

    void checkAccuracy() {
        arm.get()
                .ifPresent(shown -> accuracyJob.start(
                        "Checking accuracy",
                        job -> shown.solution().checkAccuracy(job),
                        check -> accuracy.set(Optional.of(check))));
    }

    ReadOnlyBooleanProperty checkingAccuracy() {
        return accuracyJob.busy();
    }
}
