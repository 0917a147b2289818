package whittle.ui.beliefs.inspector;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import whittle.index.IndexEstimate;
import whittle.io.importing.Importer;
import whittle.io.latex.Maths;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.Values;
import whittle.study.Neighbourhood;
import whittle.study.SolvedArm;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;

/** The pane under the index table: the selected belief's history and successors, or the index at a typed belief. */
public final class BeliefDetails {
    private static final int MOST_PROBABILITIES = 9;
    private static final int MOST_SUCCESSORS_OF_AN_ACTION = 13;
    private static final double HEIGHT_SHARE = 0.165;
    private static final PseudoClass PROVED = PseudoClass.getPseudoClass("proved");

    public final VBox root;
    private final InspectorModel model;
    private final Label headline = Controls.named(Controls.heading(""), "details-headline");
    private final Label indices = Controls.named(Controls.paragraph(""), "step-indices");
    private final Label history = Controls.hint("");
    private final Label agreement = Controls.named(Controls.hint(""), "agreement");
    private final Label bracket = Controls.named(Controls.hint(""), "bracket");
    private final GridPane successors = Controls.styled(new GridPane(), "successors");
    private final Field anywhere;
    private final Button plot;
    private final Button certify;

    public BeliefDetails(InspectorModel model, Runnable plotAdvantage) {
        this.model = model;
        anywhere = Controls.named(
                new Field(
                        "Index at",
                        "Type one probability for each state, separated by spaces, and press Enter.",
                        text -> {
                            if (!text.isBlank()) {
                                model.ask(Importer.paste(text).values().row(0));
                            }
                        }),
                "index-at");
        anywhere.setPromptText("Any belief: 0.2 0.8");
        plot = Controls.button("Plot advantage", "", plotAdvantage);
        certify = Controls.named(
                Controls.button(
                        "Certify",
                        "Prove a bracket around the true arm's index at this belief. It narrows until you stop it, or until it is 1e-5 of the reward scale wide.",
                        model::toggleCertifying),
                "certify");
        certify.textProperty().bind(model.certify.busy().map(busy -> busy ? "Stop" : "Certify"));
        certify.setPrefWidth(70);
        for (ObservableValue<?> input : List.of(model.certify.standing(), model.arm, model.probe)) {
            input.addListener((property, before, now) -> showBracket());
        }
        // A typed belief, or its refusal, is outdated once something else is in view.
        model.selected.addListener((property, before, now) -> now.ifPresent(row -> anywhere.reset("")));
        model.arm.addListener((property, before, now) -> {
            if (!SolvedArm.sameRows(before, now)) {
                anywhere.reset("");
            }
        });
        ScrollPane scroll = new ScrollPane(Controls.styled(
                new VBox(
                        Field.complaints(new SimpleStringProperty(""), anywhere),
                        headline,
                        Controls.shownWhen(indices, indices.textProperty().isNotEmpty()),
                        bracket,
                        agreement,
                        history,
                        successors),
                "tight"));
        scroll.setFitToWidth(true);
        // Its height follows the window and never its contents, so that selecting a row does not move the table.
        scroll.minHeightProperty()
                .bind(scroll.sceneProperty()
                        .flatMap(Scene::heightProperty)
                        .map(height -> Math.rint(HEIGHT_SHARE * height.doubleValue()))
                        .orElse(0.0));
        scroll.prefHeightProperty().bind(scroll.minHeightProperty());
        root = Controls.column(
                scroll,
                Controls.row(
                        Controls.growing(anywhere),
                        Controls.named(
                                StepChoice.of(
                                        model,
                                        "The action whose step index is certified.",
                                        new SimpleBooleanProperty(true)),
                                "certified-step"),
                        certify,
                        plot));
        for (ObservableValue<?> input : List.of(model.arm, model.selected, model.probe, model.accuracy)) {
            input.addListener((property, before, now) -> refresh());
        }
        refresh();
    }

    /** A row by its number and its probabilities, or by its state's name. */
    public static String name(SolvedArm arm, int row) {
        return arm.solution().space().isEmpty()
                ? Maths.plain(arm.arm().stateName(row))
                : "Belief " + (row + 1) + " " + probabilities(Values.of(arm.belief(row)));
    }

    private static String probabilities(Values belief) {
        return belief.stream()
                .limit(MOST_PROBABILITIES)
                .mapToObj(p -> Numbers.fixed(p, 3))
                .collect(Collectors.joining(", ", "(", belief.size() > MOST_PROBABILITIES ? ", …)" : ")"));
    }

    private void refresh() {
        successors.getChildren().clear();
        headline.setText("");
        indices.setText("");
        // The list of steps takes room in the same row.
        plot.setText(model.hasSteps() ? "Advantage" : "Plot advantage");
        Controls.explained(
                plot,
                "Plot advantage",
                model.hasSteps()
                        ? "Plot what each action gains over the rest at the selected belief, against the price."
                        : "Plot what acting gains over resting at the selected belief, against the subsidy.");
        history.setText("");
        agreement.setText(model.arm
                .get()
                .flatMap(arm -> model.accuracy.get().map(arm.solution()::agreement))
                .orElse(""));
        plot.setDisable(model.selected.get().isEmpty());
        certify.setDisable(model.selected.get().isEmpty() && model.probe.get().isEmpty());
        model.arm.get().ifPresent(arm -> {
            anywhere.setPromptText("Any belief: "
                    + String.join(
                            " ",
                            Collections.nCopies(
                                    Math.min(4, arm.solution().states()),
                                    "1/" + arm.solution().states())));
            anywhere.setDisable(arm.solution().space().isEmpty());
            history.setText("Select a " + arm.solution().noun()
                    + " in the picture or the table to see where it leads."
                    + (anywhere.isDisabled() ? "" : " Click any empty spot for the index there."));
            model.probe.get().ifPresent(probe -> showProbe(arm, probe));
            model.selected.get().ifPresent(row -> showRow(arm, row));
        });
    }

    private void showBracket() {
        CertifyModel.Standing standing = model.certify.standing().get();
        Optional<String> warning = model.contradiction();
        bracket.setText(standing.text() + warning.map(words -> " " + words).orElse(""));
        bracket.pseudoClassStateChanged(PROVED, standing.bracket().isPresent() && warning.isEmpty());
    }

    private void showProbe(SolvedArm arm, InspectorModel.Probe probe) {
        List<IndexEstimate> estimates = probe.estimates();
        Optional<String> warning = estimates.stream()
                .flatMap(one -> one.warning(arm.hasSteps() ? "prices" : "subsidies").stream())
                .findFirst();
        String label = warning.isPresent() ? "Heuristic priority" : arm.indexLabel();
        Function<SolvedArm, String> text =
                step -> estimates.isEmpty() ? "…" : withError(estimates.get(step.step() - 1));
        if (arm.hasSteps()) {
            headline.setText("At " + probabilities(probe.belief()));
            showSteps(arm, label, text);
            history.setText(warning.orElse(""));
            return;
        }
        headline.setText(label + " " + text.apply(arm));
        history.setText("At " + probabilities(probe.belief())
                + arm.solution()
                        .space()
                        .map(space -> ", where the myopic value is "
                                + Numbers.significant(
                                        space.dynamics().gain(probe.belief().toArray()), 5))
                        .orElse("")
                + "."
                + warning.map(words -> " " + words).orElse(""));
    }

    private void showSteps(SolvedArm arm, String label, Function<SolvedArm, String> text) {
        indices.setText(arm.steps().stream()
                .map(step -> Maths.plain(step.stepName()) + ": " + text.apply(step))
                // A line breaks only between steps.
                .map(one -> one.replace(' ', '\u00A0'))
                .collect(Collectors.joining("; ", label + " of ", "")));
    }

    private static String withError(IndexEstimate estimate) {
        OptionalDouble error = estimate.error();
        return (error.isPresent()
                        ? NumberColumn.withError(estimate.index(), error.getAsDouble())
                        : Numbers.significant(estimate.index(), 5) + " (error not estimated)")
                + (estimate.converged() ? "" : ", short of the accuracy");
    }

    private void showRow(SolvedArm arm, int row) {
        Neighbourhood around = Neighbourhood.of(arm, row);
        if (arm.hasSteps()) {
            showSteps(arm, arm.indexLabel(), step -> step.indexText(row));
        }
        int[] listed = new int[arm.arm().actionCount()];
        headline.setText(name(arm, row));
        history.setText(arm.solution().space().isEmpty() ? "" : story(row, around.history()));
        for (Neighbourhood.Step step : around.successors()) {
            if (listed[step.action()]++ >= MOST_SUCCESSORS_OF_AN_ACTION) {
                continue;
            }
            Hyperlink target = new Hyperlink(
                    arm.solution().space().isEmpty()
                            ? Maths.plain(arm.arm().stateName(step.row()))
                            : probabilities(step.belief()));
            Controls.explained(
                    target,
                    "Successor after " + step.label(),
                    "Select the nearest listed " + arm.solution().noun() + ", number " + (step.row() + 1) + ".");
            target.setOnAction(event -> model.select(OptionalInt.of(step.row())));
            successors.addRow(
                    successors.getRowCount(),
                    Controls.label(step.label()),
                    Controls.label(Numbers.fixed(100 * step.probability(), 1) + "%"),
                    Controls.label("→"),
                    target);
        }
    }

    private static String story(int row, List<Neighbourhood.Step> steps) {
        if (steps.isEmpty()) {
            return row == 0 ? "The initial belief." : "A row of a transition matrix, kept for interpolation.";
        }
        List<String> phrases = new ArrayList<>();
        for (int from = 0, to = 1; to <= steps.size(); to++) {
            if (to == steps.size()
                    || !steps.get(to).label().equals(steps.get(from).label())) {
                phrases.add(steps.get(from).label() + (to - from > 1 ? " ×" + (to - from) : ""));
                from = to;
            }
        }
        return "Reached by: " + String.join(" → ", phrases);
    }
}
