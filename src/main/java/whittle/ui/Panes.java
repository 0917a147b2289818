package whittle.ui;

import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Figure;
import whittle.io.results.BracketKind;
import whittle.io.results.RaceKind;
import whittle.io.study.StudyKind;
import whittle.model.settings.NumberParameter;
import whittle.ui.arms.PopulationView;
import whittle.ui.beliefs.BeliefsModel;
import whittle.ui.beliefs.BeliefsView;
import whittle.ui.beliefs.BracketOpener;
import whittle.ui.beliefs.VerdictBar;
import whittle.ui.control.Controls;
import whittle.ui.core.Session;
import whittle.ui.editor.ModelView;
import whittle.ui.export.KeptFigures;
import whittle.ui.simulation.SimulationModel;
import whittle.ui.simulation.SimulationView;
import whittle.ui.studies.KeptRenames;
import whittle.ui.studies.StudiesView;

/** The tabs. Each is built when it is first shown, which keeps the start quick. */
final class Panes {
    static final int MODEL = 0;
    static final int BELIEFS = 1;
    static final int SIMULATION = 2;
    static final int STUDIES = 3;
    static final int ALL_ARMS = 4;
    static final List<String> TITLES = List.of("Model", "Beliefs and index", "Simulation", "Studies", "All arms");
    private static final int MANY_ARMS = 6;

    final TabPane tabs = Controls.named(new TabPane(), "tabs");
    private final Tab allArms = new Tab(TITLES.get(ALL_ARMS));
    private final Session session;
    private final SimulationModel simulation;
    private final BeliefsModel beliefs;
    private @Nullable ModelView modelView;
    private @Nullable BeliefsView beliefsView;
    private @Nullable SimulationView simulationView;
    private @Nullable StudiesView studiesView;

    Panes(Session session, SimulationModel simulation) {
        this.session = session;
        this.simulation = simulation;
        beliefs = new BeliefsModel(session);
        KeptFigures.attachTo(session);
        session.kept().onOpen(RaceKind.RACE, race -> {
            simulation.show(race);
            show(SIMULATION);
        });
        BracketOpener brackets = new BracketOpener(session, beliefs);
        session.kept().onOpen(BracketKind.BRACKET, bracket -> {
            if (brackets.open(bracket)) {
                show(BELIEFS);
            }
        });
        session.kept().onOpen(StudyKind.STUDY, study -> showStudies().open(study));
        KeptRenames.followIn(session.kept(), session.document());
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        TITLES.subList(0, ALL_ARMS).forEach(title -> tabs.getTabs().add(new Tab(title)));
        session.document().onChange(this::offerAllArms);
        tabs.getSelectionModel().selectedIndexProperty().addListener((property, before, now) -> {
            build();
            // Later, since the tab pane is still choosing its tab.
            Platform.runLater(this::offerAllArms);
        });
        show((int) Math.max(
                MODEL, Math.min(tabs.getTabs().size() - 1, session.preferences().number("tab", MODEL))));
        build();
    }

    /** All arms is there while the arms are many, or while it is in front because the View menu asked for it. */
    private void offerAllArms() {
        if (session.project().arms().size() >= MANY_ARMS) {
            addAllArms();
        } else if (shown() != ALL_ARMS) {
            tabs.getTabs().remove(allArms);
        }
    }

    private void addAllArms() {
        if (!tabs.getTabs().contains(allArms)) {
            tabs.getTabs().add(allArms);
        }
    }

    void show(int tab) {
        if (tab == ALL_ARMS) {
            addAllArms();
        }
        tabs.getSelectionModel().select(tab);
    }

    int shown() {
        return tabs.getSelectionModel().getSelectedIndex();
    }

    private void build() {
        session.preferences().put("tab", shown());
        Tab tab = tabs.getTabs().get(shown());
        if (tab.getContent() == null) {
            tab.setContent(
                    switch (shown()) {
                        case MODEL -> model().root();
                        case BELIEFS -> beliefsView().root();
                        case SIMULATION -> simulation().root();
                        case STUDIES -> studies().root();
                        default ->
                            new PopulationView(
                                            session,
                                            simulation,
                                            tabs.getSelectionModel()
                                                    .selectedIndexProperty()
                                                    .isEqualTo(ALL_ARMS),
                                            () -> show(MODEL))
                                    .root();
                    });
        }
    }

    ModelView model() {
        if (modelView == null) {
            modelView = new ModelView(
                    session,
                    new VerdictBar(session, beliefs).preview(),
                    tabs.getSelectionModel().selectedIndexProperty().isEqualTo(MODEL));
        }
        return modelView;
    }

    private BeliefsView beliefsView() {
        if (beliefsView == null) {
            beliefsView = new BeliefsView(session, beliefs);
        }
        return beliefsView;
    }

    private SimulationView simulation() {
        if (simulationView == null) {
            simulationView = new SimulationView(session, simulation);
        }
        return simulationView;
    }

    void study(NumberParameter varied) {
        showStudies().study(varied);
    }

    StudiesView studies() {
        if (studiesView == null) {
            studiesView = new StudiesView(session, () -> show(STUDIES));
        }
        return studiesView;
    }

    StudiesView showStudies() {
        show(STUDIES);
        return studies();
    }

    /** The figure on the tab in front. */
    Optional<Figure> figure() {
        return switch (shown()) {
            case BELIEFS -> beliefsView().figure();
            case SIMULATION -> simulation().figure();
            case STUDIES -> studies().figure();
            case ALL_ARMS -> Optional.empty();
            default -> beliefs.figure();
        };
    }
}
