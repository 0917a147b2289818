package whittle.ui.beliefs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import javafx.beans.Observable;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Figure;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Camera;
import whittle.figure.simplex.Colouring;
import whittle.figure.simplex.Emphasis;
import whittle.figure.simplex.HeatMap;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.index.ArmSolution;
import whittle.model.CustomPolicy;
import whittle.model.Keyed;
import whittle.model.Progress;
import whittle.study.SolvedArm;
import whittle.ui.beliefs.inspector.InspectorModel;
import whittle.ui.core.Indexer;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** What the belief viewer and the index table show of the selected arm. Both follow it, which links their selections. */
public final class BeliefsModel {
    private static final int QUICK_ROWS = 5000;

    final ObjectProperty<Mode> mode = new SimpleObjectProperty<>(Mode.INDICES);
    final ObjectProperty<View> view = new SimpleObjectProperty<>(View.TRIANGLE);
    final ObjectProperty<Colouring> colouring = new SimpleObjectProperty<>(Colouring.INDEX);

    /** The name of the project's own policy that colours the beliefs in its place, if one does. */
    final ObjectProperty<Optional<String>> policy = new SimpleObjectProperty<>(Optional.empty());

    final ObjectProperty<List<Integer>> corners = new SimpleObjectProperty<>(List.of(0, 1, 2));
    final BooleanProperty wantsHeatMap = new SimpleBooleanProperty();
    final ObjectProperty<Camera> camera = new SimpleObjectProperty<>(Camera.HOME);
    final IntegerProperty depth = new SimpleIntegerProperty(Integer.MAX_VALUE);
    final ObjectProperty<OptionalDouble> subsidy = new SimpleObjectProperty<>(OptionalDouble.empty());

    /** The user's subsidy, or else a typical one if the picture needs one. */
    final ObjectProperty<OptionalDouble> subsidyInUse = new SimpleObjectProperty<>(OptionalDouble.empty());

    /** The last solution of the selected arm. It stays while a newer one is computed, and is then stale. */
    final ObjectProperty<Optional<SolvedArm>> arm = new SimpleObjectProperty<>(Optional.empty());

    final BooleanProperty stale = new SimpleBooleanProperty();

    /** Why there is no current solution; empty if there is one. */
    final StringProperty obstacle = new SimpleStringProperty("");

    final BooleanProperty canRetry = new SimpleBooleanProperty();

    final ObjectProperty<Optional<BeliefFigure>> figure = new SimpleObjectProperty<>(Optional.empty());

    /** The figure, with a notice of what it still lacks. */
    final ObjectProperty<Picture> picture = new SimpleObjectProperty<>(Picture.NONE);

    final InspectorModel inspector;

    private final Session session;
    private final JobSlot shadingJob;
    private final JobSlot heatJob;

    private int lastStates;
    private boolean hadSteps;
    private @Nullable Shading shading;
    private @Nullable HeatMap heatMap;

    public BeliefsModel(Session session) {
        this.session = session;

        shadingJob = session.newJobSlot();
        heatJob = session.newJobSlot();
        // As the first listener, it has the picture on its way while the table and the verdict follow.
        arm.addListener((property, before, now) -> recolour(before, now));
        inspector = new InspectorModel(session, arm, stale);
        for (Observable option : List.of(mode, corners, camera, depth, subsidy, inspector.selected, inspector.probe)) {
            option.addListener(changed -> compose());
        }
        colouring.addListener((property, before, now) -> shade());
        policy.addListener((property, before, now) -> shade());
        view.addListener((property, before, now) -> {
            camera.set(Camera.HOME);
            compose();
        });
        wantsHeatMap.addListener((property, before, now) -> heat());
        session.indexer().onChange(this::follow);
    }

    private void follow() {
        int entry = session.document().selected();
        if (session.project().arms().isEmpty()) {
            show(Optional.empty(), false, "Add an arm to see its beliefs.");
            return;
        }
        Indexer.Status status = session.indexer().status(entry);
        canRetry.set(status.phase() == Indexer.Phase.CANCELLED || status.phase() == Indexer.Phase.FAILED);
        ArmSolution solution = status.solution();
        show(
                solution != null
                        ? Optional.of(new SolvedArm(session.project(), entry, solution)
                                .atStep(arm.get().map(SolvedArm::step).orElse(1)))
                        : arm.get().filter(shown -> shown.entry() == entry),
                solution != null,
                status.message());
    }

    private void show(Optional<SolvedArm> next, boolean current, String reason) {
        Optional<SolvedArm> before = arm.get();
        obstacle.set(reason);
        stale.set(next.isPresent() && !current);
        if (next.equals(before)) {
            return;
        }
        if (!SolvedArm.sameRows(next, before)) {
            next.ifPresent(this::suit);
            forget();
        }
        arm.set(next);
    }

    private void recolour(Optional<SolvedArm> before, Optional<SolvedArm> now) {
        boolean anotherSolution = !now.map(SolvedArm::solution).equals(before.map(SolvedArm::solution));
        // The label of a step has its action's name.
        boolean anotherStep = !now.map(SolvedArm::stepLabel).equals(before.map(SolvedArm::stepLabel));
        boolean otherRows = !SolvedArm.sameRows(now, before);
        // Visits depend on the other arms and on the simulation settings, and not on how sharp the indices are.
        if (policy.get().isPresent()
                || (colouring.get() == Colouring.VISITS
                        ? otherRows || !anotherSolution
                        : anotherSolution || anotherStep)) {
            shade();
        }
        if (otherRows) {
            heat();
        }
        compose();
    }

    private void forget() {
        List.of(shadingJob, heatJob).forEach(JobSlot::abandon);
        shading = null;
        heatMap = null;
        inspector.forget();
        subsidy.set(OptionalDouble.empty());
        depth.set(Integer.MAX_VALUE);
        camera.set(Camera.HOME);
        compose();
    }

    private void suit(SolvedArm next) {
        List<View> views = View.available(next.solution());
        if (!views.contains(view.get()) || lastStates != next.solution().states()) {
            view.set(views.get(0));
        }
        lastStates = next.solution().states();
        if (!mode.get().suits(next)) {
            mode.set(Mode.INDICES);
        }
        List<Colouring> colourings = Colouring.available(next);
        if (!colourings.contains(colouring.get()) || (next.hasSteps() && !hadSteps)) {
            colouring.set(colourings.get(0));
        }
        hadSteps = next.hasSteps();
        if (Collections.max(corners.get()) >= next.solution().states()) {
            corners.set(List.of(0, 1, 2));
        }
    }

    private void shade() {
        Colouring chosen = colouring.get();
        Optional<CustomPolicy> own = policy.get()
                .flatMap(name -> arm.get().flatMap(shown -> shown.project().customPolicy(name)));
        if (own.isEmpty() && policy.get().isPresent()) {
            policy.set(Optional.empty());
            return;
        }
        // Waiting for a job would put the picture behind the next layout of the window.
        Optional<SolvedArm> quick = arm.get()
                .filter(shown -> own.isEmpty()
                        && (chosen == Colouring.INDEX || chosen == Colouring.ACTION)
                        && shown.solution().size() <= QUICK_ROWS);
        if (quick.isPresent()) {
            shadingJob.abandon();
            adopt(Shading.of(chosen, quick.get(), session.solver(), Progress.NONE));
            return;
        }
        arm.get()
                .ifPresent(shown -> shadingJob.start(
                        chosen.label(),
                        job -> own.isPresent()
                                ? Shading.of(own.get(), shown)
                                : Shading.of(chosen, shown, session.solver(), job),
                        this::adopt,
                        failure -> {
                            session.jobs().report(failure);
                            colourBy(Colouring.INDEX);
                        }));
        compose();
    }

    private void adopt(Shading made) {
        shading = made;
        compose();
        inspector.priorities.set(Optional.of(made).filter(Shading::priority));
    }

    /** The built-in colourings that the arm has the numbers for, and then the project's own policies. */
    List<Keyed> colourings() {
        List<Keyed> all = new ArrayList<>(arm.get().map(Colouring::available).orElse(List.of(colouring.get())));
        arm.get()
                .ifPresent(shown ->
                        shown.project().customPolicies().forEach(own -> all.add(new OwnColouring(own.name()))));
        return all;
    }

    Keyed colouredBy() {
        return policy.get().<Keyed>map(OwnColouring::new).orElse(colouring.get());
    }

    void colourBy(Keyed choice) {
        colouring.set(choice instanceof Colouring builtIn ? builtIn : Colouring.INDEX);
        policy.set(choice instanceof OwnColouring own ? Optional.of(own.key) : Optional.empty());
    }

    private record OwnColouring(String key) implements Keyed {
        @Override
        public String label() {
            return "Policy: " + key;
        }
    }

    boolean allowsHeatMap() {
        return view.get() == View.TRIANGLE && colouredBy().equals(Colouring.INDEX) && !inspector.hasSteps();
    }

    /** Whether there is nothing to show without a subsidy or a price. */
    boolean needsSubsidy() {
        return mode.get().needsSubsidy()
                || (mode.get() == Mode.INDICES && colouredBy().equals(Colouring.ACTION));
    }

    private void heat() {
        heatJob.abandon();
        arm.get()
                .filter(shown -> wantsHeatMap.get()
                        && heatMap == null
                        && !shown.hasSteps()
                        && View.available(shown.solution()).contains(View.TRIANGLE))
                .ifPresent(shown -> heatJob.start(
                        "Heat map",
                        job -> HeatMap.of(shown.solution(), job),
                        made -> {
                            heatMap = made;
                            compose();
                        },
                        failure -> {
                            session.jobs().report(failure);
                            wantsHeatMap.set(false);
                        }));
        compose();
    }

    private void compose() {
        Optional<SolvedArm> shown = arm.get();
        subsidyInUse.set(
                subsidy.get().isEmpty() && needsSubsidy() && shown.isPresent()
                        ? OptionalDouble.of(shown.get().typicalPrice())
                        : subsidy.get());
        Shading colours = shading;
        boolean heated = wantsHeatMap.get() && allowsHeatMap();
        Emphasis emphasis = colours != null && colours.isByAction()
                ? emphasis()
                : emphasis().at(subsidy.get());
        Optional<BeliefFigure> made = colours == null
                ? Optional.empty()
                : shown.map(solved -> figureOf(
                        solved,
                        colours,
                        heated && colours.label().equals(solved.indexLabel()) ? heatMap : null,
                        emphasis));
        String notice = shadingJob.busy().get()
                ? "Computing the colours…"
                : heated && heatJob.busy().get() ? "Computing the heat map…" : "";
        // Between one solution and the next there is no figure for a moment, and the last picture stays.
        if (made.isPresent() || shown.isEmpty() || !notice.isEmpty()) {
            picture.set(new Picture(made.map(beliefs -> beliefs), notice));
        }
        figure.set(made);
    }

    Emphasis emphasis() {
        return new Emphasis(
                depth.get(),
                subsidyInUse.get(),
                inspector.selected.get(),
                inspector.probe.get().map(InspectorModel.Probe::belief));
    }

    /** Any arm's beliefs, in the viewer's layout if that suits the arm. */
    BeliefFigure figureOf(SolvedArm shown, Shading colours, Emphasis emphasis) {
        return figureOf(shown, colours, null, emphasis);
    }

    private BeliefFigure figureOf(SolvedArm shown, Shading colours, @Nullable HeatMap under, Emphasis emphasis) {
        List<View> views = View.available(shown.solution());
        return new BeliefFigure(
                shown,
                views.contains(view.get()) ? view.get() : views.get(0),
                Collections.max(corners.get()) < shown.solution().states() ? corners.get() : List.of(0, 1, 2),
                colours,
                under,
                camera.get(),
                emphasis);
    }

    /** The picture of the indices, to be exported. */
    public Optional<Figure> figure() {
        return figure.get().map(shown -> shown);
    }
}
