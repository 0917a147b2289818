package whittle.ui.beliefs;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import whittle.figure.PairFigures;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Colouring;
import whittle.figure.simplex.Shading;
import whittle.index.ArmSolution;
import whittle.model.Progress;
import whittle.study.IndexDifference;
import whittle.study.SolvedArm;
import whittle.ui.core.Indexer;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** The selected arm and another on one scale of colours, and the difference of their indices. */
final class PairModel {
    final ObjectProperty<Picture> first = new SimpleObjectProperty<>(Picture.NONE);
    final ObjectProperty<Picture> second = new SimpleObjectProperty<>(Picture.NONE);
    final ObjectProperty<Picture> difference = new SimpleObjectProperty<>(Picture.NONE);

    /** Both arms' indices in one chart, which arms of any size can share. */
    final ObjectProperty<Picture> together = new SimpleObjectProperty<>(Picture.NONE);

    /** The range and the error of the difference. */
    final StringProperty summary = new SimpleStringProperty("");

    /** The entry that is compared with the selected one, if there is another. */
    final ObjectProperty<OptionalInt> other = new SimpleObjectProperty<>(OptionalInt.empty());

    private final Session session;
    private final BeliefsModel model;
    private final JobSlot charting;
    private final JobSlot subtracting;
    private int wanted = -1;
    private List<SolvedArm> charted = List.of();
    private List<ArmSolution> subtracted = List.of();
    private int subtractedStep;
    private @Nullable Shading firstColours;
    private @Nullable Shading secondColours;
    private @Nullable IndexDifference found;
    private String notice = "";

    PairModel(Session session, BeliefsModel model) {
        this.session = session;
        this.model = model;
        charting = session.newJobSlot();
        subtracting = session.newJobSlot();
        for (ObservableValue<?> input : List.of(model.mode, model.figure)) {
            input.addListener((property, before, now) -> follow());
        }
        session.indexer().onChange(this::follow);
    }

    /** The entries that the selected one can be compared with. */
    List<Integer> candidates() {
        return IntStream.range(0, session.project().arms().size())
                .filter(entry -> entry != session.document().selected())
                .boxed()
                .toList();
    }

    void choose(int entry) {
        wanted = entry;
        follow();
    }

    private void follow() {
        if (model.mode.get() != Mode.TWO_ARMS) {
            forget("");
            return;
        }
        List<Integer> candidates = candidates();
        other.set(
                candidates.contains(wanted)
                        ? OptionalInt.of(wanted)
                        : candidates.stream().mapToInt(entry -> entry).findFirst());
        if (other.get().isEmpty()) {
            forget("Add a second arm, or duplicate this one and change it.");
            return;
        }
        Indexer.Status status = session.indexer().status(other.get().getAsInt());
        SolvedArm own = model.arm.get().orElse(null);
        if (own == null
                || own.entry() != session.document().selected()
                || model.stale.get()
                || status.solution() == null) {
            forget(status.message());
            return;
        }
        SolvedArm rival =
                new SolvedArm(session.project(), other.get().getAsInt(), status.solution()).atStep(own.step());
        chart(own, rival);
        subtract(own, rival);
        show();
    }

    private void forget(String reason) {
        charting.abandon();
        subtracting.abandon();
        charted = List.of();
        subtracted = List.of();
        found = null;
        summary.set("");
        first.set(model.picture.get());
        second.set(Picture.saying(reason));
        difference.set(Picture.NONE);
        together.set(Picture.NONE);
    }

    private void chart(SolvedArm own, SolvedArm rival) {
        if (!charted.equals(List.of(own, rival))) {
            charted = List.of(own, rival);
            firstColours = Shading.of(Colouring.INDEX, own, session.solver(), Progress.NONE);
            secondColours = Shading.of(Colouring.INDEX, rival, session.solver(), Progress.NONE);
            charting.start("", job -> PairFigures.together(own, rival), made -> together.set(Picture.of(made)));
        }
    }

    private void subtract(SolvedArm own, SolvedArm rival) {
        List<ArmSolution> both = List.of(own.solution(), rival.solution());
        if (both.equals(subtracted) && own.step() == subtractedStep) {
            return;
        }
        subtracted = both;
        subtractedStep = own.step();
        subtracting.abandon();
        found = null;
        Optional<String> obstacle = IndexDifference.obstacle(own, rival);
        notice = obstacle.orElse("Waiting for the indices…");
        if (obstacle.isEmpty() && both.stream().noneMatch(ArmSolution::isDraft)) {
            notice = "Solving both arms at the same beliefs…";
            subtracting.start(
                    "Difference of indices",
                    job -> IndexDifference.of(own, rival, job),
                    made -> {
                        found = made;
                        show();
                    },
                    failure -> {
                        notice = failure.message();
                        show();
                    });
        }
    }

    private void show() {
        if (charted.isEmpty() || firstColours == null || secondColours == null) {
            return;
        }
        SolvedArm own = charted.get(0);
        SolvedArm rival = charted.get(1);
        BeliefFigure left = model.figureOf(own, firstColours, model.emphasis());
        BeliefFigure right =
                model.figureOf(rival, secondColours, model.emphasis().withoutSelection());
        first.set(Picture.of(left.beside(right)));
        second.set(Picture.of(right.beside(left)));
        summary.set(found == null ? "" : found.summary());
        difference.set(found == null ? Picture.saying(notice) : Picture.of(PairFigures.difference(left, rival, found)));
    }
}
