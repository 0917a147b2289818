package whittle.ui.beliefs;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import whittle.figure.RegionChart;
import whittle.figure.draw.Figure;
import whittle.figure.simplex.Emphasis;
import whittle.index.Witness;
import whittle.index.greedy.AchievableRegion;
import whittle.study.SolvedArm;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/**
 * A walk through adaptive greedy on the selected arm. All steps are computed once, so a move only looks them up.
 *
 * <p>The subsidy decides the step. A move to a step sets the subsidy to that step's, and the step is remembered too,
 * because several may share one subsidy.
 */
final class GreedyModel {
    /** Empty until the steps are computed. */
    final ObjectProperty<Optional<GreedyStep>> step = new SimpleObjectProperty<>(Optional.empty());

    /** The beliefs, with the active set and the one that changes next. */
    final ObjectProperty<Picture> activeSet = new SimpleObjectProperty<>(Picture.NONE);

    final ObjectProperty<Picture> boundary = new SimpleObjectProperty<>(Picture.NONE);

    private final Session session;
    private final BeliefsModel model;
    private final JobSlot tracing;
    private Optional<SolvedArm> tracedArm = Optional.empty();
    private @Nullable RegionChart chart;
    private String notice = "";
    private OptionalInt chosen = OptionalInt.empty();
    private boolean wantsFailure;

    GreedyModel(Session session, BeliefsModel model) {
        this.session = session;
        this.model = model;
        tracing = session.newJobSlot();
        for (ObservableValue<?> input : List.of(model.mode, model.arm, model.subsidyInUse, model.figure)) {
            input.addListener((property, before, now) -> follow());
        }
        follow();
    }

    private void follow() {
        Optional<SolvedArm> arm = model.arm.get();
        boolean shown = model.mode.get() == Mode.REGION;
        // Coming back to the mode tries again after a failure.
        if (!SolvedArm.sameRows(arm, tracedArm) || (!shown && chart == null)) {
            tracing.abandon();
            tracedArm = Optional.empty();
            chart = null;
            wantsFailure = false;
            chosen = OptionalInt.empty();
            step.set(Optional.empty());
        }
        if (shown && arm.isPresent() && tracedArm.isEmpty()) {
            trace(arm.get());
        }
        if (shown) {
            show();
        }
    }

    private void trace(SolvedArm arm) {
        tracedArm = Optional.of(arm);
        notice = "Running adaptive greedy…";
        tracing.start(
                "Achievable region",
                job -> RegionChart.of(
                        arm,
                        AchievableRegion.withMarginals(
                                SolvedArm.plain(arm.project(), arm.entry(), "achievable region"),
                                arm.solution().space(),
                                arm.project().discount(),
                                job.stage(0, 0.6)),
                        job.stage(0.6, 1)),
                made -> {
                    chart = made;
                    show();
                    if (wantsFailure) {
                        goToFailure();
                    }
                },
                failure -> {
                    notice = failure.message();
                    wantsFailure = false;
                    show();
                });
    }

    private void show() {
        SolvedArm arm = model.arm.get().orElse(null);
        OptionalDouble subsidy = model.subsidyInUse.get();
        if (chart == null || arm == null || subsidy.isEmpty()) {
            boundary.set(Picture.saying(arm == null ? "" : notice));
            activeSet.set(model.picture.get());
            return;
        }
        chart = chart.namedAs(arm);
        AchievableRegion region = chart.region();
        if (chosen.isPresent() && subsidyOf(region, chosen.getAsInt()) != subsidy.getAsDouble()) {
            chosen = OptionalInt.empty();
        }
        int taken = chosen.orElseGet(() -> region.stepsAbove(subsidy.getAsDouble()));
        GreedyStep now = new GreedyStep(arm, region, taken);
        step.set(Optional.of(now));
        boundary.set(Picture.of(chosen.isPresent() ? chart.atStep(taken) : chart.at(subsidy.getAsDouble())));
        Emphasis emphasis =
                model.emphasis().withoutSelection().showing(new Emphasis.ActiveSet(now.active(), now.marked()));
        activeSet.set(new Picture(
                model.figure.get().<Figure>map(beliefs -> model.figureOf(arm, beliefs.shading(), emphasis)), ""));
    }

    private static double subsidyOf(AchievableRegion region, int taken) {
        return region.steps().get(Math.min(taken, region.steps().size() - 1)).subsidy();
    }

    /** Shows the policy after so many steps, or after the nearest number that there is. */
    void goTo(int taken) {
        if (chart != null) {
            AchievableRegion region = chart.region();
            chosen = OptionalInt.of(Math.max(0, Math.min(region.steps().size(), taken)));
            model.subsidy.set(OptionalDouble.of(subsidyOf(region, chosen.getAsInt())));
            show();
        }
    }

    /** Shows the step at which a row first joins. */
    void goToRow(int row) {
        step.get()
                .ifPresent(now -> goTo((int) now.region().steps().stream()
                        .takeWhile(next -> next.state() != row)
                        .count()));
    }

    /** Whether the step shown was moved to, and not merely found from the subsidy. */
    boolean isStepping() {
        return chosen.isPresent();
    }

    void move(int steps) {
        step.get().ifPresent(now -> goTo(now.taken() + steps));
    }

    /** Shows the step at which indexability fails, or else PCL, as soon as the steps are there. */
    void goToFailure() {
        model.mode.set(Mode.REGION);
        wantsFailure = tracing.busy().get();
        if (chart == null) {
            return;
        }
        Witness witness = chart.region().result().witness();
        if (witness == null) {
            session.messages()
                    .say(
                            "Adaptive greedy finds no failure on the listed beliefs. A smaller ε or a larger T may show it.");
        } else {
            goTo(chart.region().stepsBefore(witness));
        }
    }
}
