package whittle.ui.editor;

import java.util.Map;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import whittle.figure.Charts;
import whittle.figure.chart.ChartFigure;
import whittle.figure.draw.Labels;
import whittle.simulation.Measure;
import whittle.study.Comparison;
import whittle.ui.control.Controls;
import whittle.ui.control.Headline;
import whittle.ui.core.Session;
import whittle.ui.export.ChartPane;

/** The quick race under the Model tab's simplex: two curves and one line. */
final class QuickRaceView {
    final VBox root;
    private final ChartPane chart;
    private final Headline headline = Controls.named(new Headline("Quick race"), "quick-race");

    /** Fades a race that is out of date. The software renderer blackens a canvas that is itself translucent. */
    private final Region veil = Controls.styled(new Region(), "veil");

    private Optional<Comparison> drawn = Optional.empty();

    QuickRaceView(Session session, ObservableValue<Boolean> inSight) {
        chart = new ChartPane(session, "Quick race");
        chart.root().setFocusTraversable(false);
        chart.root().setPrefHeight(0);
        root = Controls.styled(
                Controls.column(Controls.growing(new StackPane(chart.root(), veil)), headline), "quick-race");
        QuickRaceModel model = new QuickRaceModel(session, inSight);
        model.state().addListener((property, before, now) -> show(now));
        show(model.state().get());
    }

    private void show(QuickRaceModel.State state) {
        headline.display(state.headline(), Headline.Tone.PLAIN, state.reasons());
        veil.setVisible(!state.current());
        if (!state.race().equals(drawn)) {
            drawn = state.race();
            drawn.ifPresentOrElse(race -> chart.show(() -> curves(race)), () -> chart.clear(""));
        }
    }

    /** Under a key of its own, so that an author's choices for the race's figure do not apply. */
    private static ChartFigure curves(Comparison race) {
        ChartFigure full = Charts.reward(race, Measure.AVERAGE, Map.of());
        return ChartFigure.of(
                "quick", new Labels("", "Epoch", "Mean reward", ""), full.marks(), full.series(), full.provenance());
    }
}
