package whittle.ui.log;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Separator;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import whittle.fit.BootstrapRaces;
import whittle.fit.EntryEstimates;
import whittle.fit.FitSettings;
import whittle.fit.FitText;
import whittle.fit.Pooling;
import whittle.fit.RewardTiming;
import whittle.fit.StateCount;
import whittle.io.exporting.LogTables;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Project;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.control.Headline;
import whittle.ui.core.Examples;
import whittle.ui.core.Session;
import whittle.ui.export.Exports;

/** The page of Fit from log that has the settings of the fit beside its estimates. */
final class FitView {
    /** The row of K among the project's settings. */
    private static final int LIMIT_ROW = 3;

    final HBox root;

    private final FitModel model;
    private final BooleanProperty byCost = new SimpleBooleanProperty();
    private final Field states;
    private final Field prior;
    private final Field rewards;
    private final Field absorbing;
    private final Field starts;
    private final Field discount;
    private final Field activeArms;
    private final Field budget;
    private final Field seed;
    private final CheckBox ownObservation;
    private final CheckBox ownPassive;
    private final DropDown<Boolean> kind;
    private final DropDown<Pooling> pooling;
    private final DropDown<RewardTiming> paid;
    private final DropDown<Integer> entry;
    private final Headline verdict = Controls.named(new Headline("The fit"), "fit-verdict");
    private final Label summary = Controls.named(Controls.hint(""), "fit-summary");
    private final Label counts = Controls.named(Controls.hint(""), "fit-bic");
    private final Label worlds = Controls.named(Controls.styled(Controls.paragraph(""), "outcome"), "fit-worlds");
    private final Label method = Controls.named(Controls.hint(""), "fit-method");
    private final FlowPane blocks = Controls.named(Controls.styled(new FlowPane(), "matrices"), "fit-blocks");

    FitView(Session session, FitModel model) {
        this.model = model;
        kind = Controls.named(
                new DropDown<>(
                        "Chain",
                        "Observed: the log shows the states themselves. Hidden: it shows them with errors, or only now and then.",
                        List.of(false, true),
                        hidden -> hidden ? "Hidden" : "Observed",
                        hidden -> setKind(hidden, model.form.states)),
                "fit-kind");

        states = Controls.named(
                Field.whole("Hidden states", "How many. The BIC says how other numbers fit.", value -> {
                    if (value < 1) {
                        throw new InvalidInputException("enter 1 or more");
                    }
                    setKind(true, value);
                }),
                "fit-states");
        ownPassive = Controls.named(
                Controls.check(
                        "Acting changes the chain",
                        "Fit passive dynamics P0 of their own, as for a treatment or a repair.",
                        ticked -> change(form -> {
                            form.hidden = kind.getValue();
                            form.ownPassive = ticked;
                        })),
                "fit-own-passive");
        ownObservation = Controls.named(
                Controls.check(
                        "Each action has its own E",
                        "For actions that measure differently, such as a text and a visit.",
                        ticked -> change(form -> {
                            form.hidden = kind.getValue();
                            form.ownObservation = ticked;
                        })),
                "fit-own-observation");
        pooling = Controls.named(
                DropDown.of(
                        "Models",
                        "Which arms share a model. Those of groups and of single arms are shrunk towards everybody's.",
                        Pooling.class,
                        chosen -> change(form -> form.pooling = chosen)),
                "fit-pooling");
        prior = Field.number(
                "Prior",
                "How many observations the prior of each row is worth. More shrinks further, and 0 is plain maximum likelihood.",
                value -> change(form -> form.prior = value));
        rewards = Controls.named(
                new Field(
                        "Rewards",
                        "What each observation is worth, as in poor=0, good=1. Left empty, they are the log's own if it has any.",
                        text -> change(form -> form.rewards = text)),
                "fit-rewards");
        absorbing = Controls.named(
                new Field(
                        "Absorbing",
                        "States that are never left, such as death, parted by commas. Those that only ever end histories are found, unless you type none.",
                        text -> change(form -> form.absorbing = text)),
                "fit-absorbing");
        paid = DropDown.of(
                "Paid",
                "Whether those rewards are earned only while an arm is active, or in every epoch.",
                RewardTiming.class,
                chosen -> change(form -> form.paid = chosen));
        starts = Field.whole(
                "Starts",
                "From how many random models a hidden fit climbs. They should agree.",
                value -> change(form -> form.starts = value));
        seed = Field.seed("Seeds the starts, the bootstrap and the races.", value -> change(form -> form.seed = value));
        discount = Field.number(Settings.DISCOUNT.label(), Settings.DISCOUNT.help(), value -> {
            require(Settings.DISCOUNT, value);
            model.changeProject(form -> form.discount = value);
        });
        activeArms = Controls.named(
                Field.whole(Settings.ACTIVE_ARMS.label(), Settings.ACTIVE_ARMS.help(), value -> {
                    require(Settings.ACTIVE_ARMS, value);
                    model.changeProject(form -> form.activeArms = value);
                }),
                "fit-active-arms");
        budget = Controls.named(
                Field.number(Settings.BUDGET.label(), Settings.BUDGET.help(), value -> {
                    require(Settings.BUDGET, value);
                    model.changeProject(form -> form.budget = value);
                }),
                "fit-budget");
        entry = new DropDown<>(
                "Model", "The model whose estimates are shown.", List.of(), this::entryName, model::select);
        entry.getProperties().put("comboBoxRowsToMeasureWidth", 20);
        Button race = Controls.named(
                Controls.button(
                        "Race in bootstrap worlds",
                        "Race the fitted policies in " + BootstrapRaces.COUNT
                                + " worlds that the log could as well have come from, to see whether Whittle's gain survives.",
                        model::race),
                "fit-race");
        race.disableProperty()
                .bind(Bindings.createBooleanBinding(() -> model.fitted.get().isEmpty(), model.fitted));
        Node tools = new Exports(session)
                .tableTools(
                        "estimates",
                        () -> model.fitted
                                .get()
                                .flatMap(made -> model.evidence
                                        .get()
                                        .map(found -> () -> LogTables.of(made.fit(), made.project(), List.of(found)))));
        VBox report = Controls.column(
                Controls.named(
                        Field.complaints(model.fault, states, prior, starts, seed, discount, activeArms, budget),
                        "fit-fault"),
                Controls.shownWhen(
                        Controls.row(
                                Controls.hint("This was cancelled before it was complete."),
                                Controls.button("Go on", "Compute what is missing.", model::resume)),
                        model.stopped),
                verdict,
                summary,
                counts,
                worlds,
                Controls.shownWhen(
                        Controls.row(Controls.rigid(entry), Controls.growing(method), Controls.spacer(), tools),
                        model.fitted.map(Optional::isPresent)),
                blocks);
        ScrollPane scroll = new ScrollPane(Controls.styled(report, "left-of-divider"));
        scroll.setFitToWidth(true);
        GridPane projectForm = Controls.form(rewards, paid, discount, activeArms, budget, starts, seed);
        // K and the budget share a row, since a project has only one of them.
        for (Node node : projectForm.getChildren()) {
            int row = GridPane.getRowIndex(node);
            if (row == LIMIT_ROW || row == LIMIT_ROW + 1) {
                Controls.shownWhen(node, row > LIMIT_ROW ? byCost : byCost.not());
            }
            GridPane.setRowIndex(node, row > LIMIT_ROW ? row - 1 : row);
        }
        Controls.show(ownObservation, false);
        root = new HBox(
                16,
                LogDialog.side(
                        Controls.form(kind, states, absorbing, pooling, prior),
                        ownPassive,
                        ownObservation,
                        new Separator(),
                        projectForm,
                        race),
                Controls.growing(LogDialog.rest(Controls.growing(scroll))));
        model.fitted.addListener((property, before, now) -> showFit());
        model.evidence.addListener((property, before, now) -> showEvidence());
        counts.textProperty().bind(model.counts.map(StateCount::describe));
        model.worlds.addListener((property, before, now) -> {
            worlds.setText(now.flatMap(raced -> model.fitted
                            .get()
                            .map(made -> raced.describe(made.project()) + "\n"
                                    + raced.gains().stream()
                                            .map(BootstrapRaces.Gain::describe)
                                            .collect(Collectors.joining("\n"))))
                    .orElse(""));
            scroll.setVvalue(0);
        });
        showFit();
    }

    private <T> void require(Setting<T> setting, T value) {
        Project made = model.fitted
                .get()
                .map(FitModel.Fitted::project)
                .orElseGet(() -> Project.of(0, 1, List.of(Examples.blankArm().withCopies(Limits.ARMS))));
        setting.fault().apply(setting.with(made, value)).ifPresent(fault -> {
            throw new InvalidInputException(fault);
        });
    }

    private void change(Consumer<FitModel.Form> change) {
        model.change(change);
        showFit();
    }

    /** A tick that the last fit set by default stays, as any other control does. */
    private void setKind(boolean hidden, int count) {
        change(form -> {
            form.states = count;
            form.hidden = hidden;
            form.ownPassive = ownPassive.isSelected() ? Boolean.TRUE : form.ownPassive;
        });
    }

    private String entryName(int number) {
        return model.fitted
                .get()
                .filter(made -> number < made.project().arms().size())
                .map(made -> made.project().armName(number))
                .orElse("");
    }

    /** The controls show the defaults that the fit took. */
    private void showFit() {
        FitModel.Form form = model.form;

        rewards.display(form.rewards);
        absorbing.display(form.absorbing);
        starts.display(form.starts);
        seed.display(String.valueOf(form.seed));
        Optional<FitModel.Fitted> fitted = model.fitted.get();
        // While a fit is being made, the chain that the last one chose stays on show.
        boolean hidden = fitted.map(made -> made.fit().isHidden())
                .orElse(Boolean.TRUE.equals(form.hidden != null ? form.hidden : kind.getValue()));
        fitted.filter(made -> hidden)
                .ifPresent(made -> form.states = made.fit().settingsUsed().states());
        kind.display(hidden);
        states.display(form.states);
        states.setDisable(!hidden);
        starts.setDisable(!hidden);
        summary.setText(fitted.map(FitModel.Fitted::summary).orElse(""));
        fitted.ifPresent(made -> {
            FitSettings used = made.fit().settingsUsed();
            ownPassive.setSelected(Boolean.TRUE.equals(used.ownPassive()));
            pooling.display(Objects.requireNonNull(used.pooling()));
            prior.display(Objects.requireNonNull(used.prior()));
            paid.display(Objects.requireNonNull(used.paid()));
            paid.setDisable(used.rewards().isEmpty());
            rewards.setPromptText(
                    used.rewards().isEmpty()
                            ? "Those of the log"
                            : FitText.rewards(made.fit().observations(), used.rewards()));
            absorbing.setPromptText(used.absorbing().isEmpty() ? "None found" : String.join(", ", used.absorbing()));
            discount.display(made.project().discount());
            activeArms.display(made.project().activeArms());
            byCost.set(made.project().budget().isPresent());
            made.project().budget().ifPresent(budget::display);
            ownObservation.setSelected(used.ownObservation());
            Controls.show(ownObservation, made.fit().hasSeveralLooks());
            entry.display(
                    IntStream.range(0, made.project().arms().size()).boxed().toList(), model.entry());
        });
    }

    private void showEvidence() {
        Optional<EntryEstimates> evidence = model.evidence.get();
        blocks.getChildren()
                .setAll(evidence.map(EntryEstimates::blocks).orElse(List.of()).stream()
                        .map(FittedMatrixView::of)
                        .toList());
        method.setText(evidence.map(EntryEstimates::method).orElse(""));
        showVerdict();
    }

    private void showVerdict() {
        Optional<FitModel.Fitted> fitted = model.fitted.get();
        List<String> warnings = model.warnings();
        boolean checked = fitted.flatMap(made -> made.fit().check()).isPresent();
        verdict.setVisible(fitted.isPresent());
        verdict.display(
                warnings.isEmpty()
                        ? checked ? "No warnings, and it passes the check on held-out arms" : "No warnings"
                        : (warnings.size() == 1 ? "" : warnings.size() + " warnings. ")
                                + warnings.get(0).split("[.:] |, so ", 2)[0],
                !warnings.isEmpty() ? Headline.Tone.DOUBTFUL : checked ? Headline.Tone.GOOD : Headline.Tone.PLAIN,
                Stream.concat(warnings.stream(), fitted.map(FitModel.Fitted::notes).orElse(List.of()).stream())
                        .toList());
    }
}
