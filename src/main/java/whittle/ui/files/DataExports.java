package whittle.ui.files;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import whittle.io.exporting.ExportKind;
import whittle.io.exporting.Exporter;
import whittle.io.table.TableChoices;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.study.Comparison;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.control.Prompts;
import whittle.ui.core.Session;
import whittle.ui.export.Exports;
import whittle.ui.simulation.SimulationModel;

/** The File menu's exports of matrices and results, through the code of {@code whittle export}. */
public record DataExports(Session session, SimulationModel simulation) {
    public void export(ExportKind kind) {
        Project project = session.project();
        Optional<Comparison> results = simulation.results();
        if (kind == ExportKind.CURVES && results.isEmpty()) {
            session.messages().warn("There are no curves to export yet. Run a simulation first.");
            return;
        }
        OptionalDouble subsidy = kind == ExportKind.POMDP ? askSubsidy() : OptionalDouble.of(0);
        if (subsidy.isEmpty()) {
            return;
        }
        int selected = session.document().selected();
        List<Integer> entries =
                IntStream.range(0, project.arms().size()).boxed().toList();
        session.prompts()
                .save("Export " + kind.label(), project.name() + " " + kind.key(), kind.extensions())
                .ifPresent(file -> new Exports(session).write(file, job -> {
                    TableChoices choices = kind.savedChoices(project);
                    if (kind == ExportKind.CURVES) {
                        return Exporter.curves(results.orElseThrow(), file, choices);
                    }
                    Validator.requireValid(project);
                    return switch (kind) {
                        case BELIEFS -> Exporter.beliefs(project, entries, file, choices, job);
                        case INDICES -> Exporter.indices(project, entries, session.solver(), file, choices, job);
                        case POMDP -> {
                            Exporter.pomdp(project, selected, subsidy.getAsDouble(), file);
                            yield List.of();
                        }
                        default -> {
                            Exporter.matrices(project, entries, file);
                            yield List.of();
                        }
                    };
                }));
    }

    private OptionalDouble askSubsidy() {
        double[] subsidy = {0};
        boolean priced =
                session.project().arms().get(session.document().selected()).hasActions();
        Field field = Field.number(
                priced ? "Price λ" : "Subsidy λ",
                priced
                        ? "What each unit of cost is charged in the exported model."
                        : "What each passive epoch pays in the exported model.",
                value -> subsidy[0] = value);
        field.display(0);
        Label complaint = Field.complaints(new SimpleStringProperty(""), field);
        ButtonType next = new ButtonType("Choose a file…", ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog = session.prompts()
                .dialog(
                        "Export the selected arm as a POMDP",
                        Controls.column(Controls.form(field), complaint),
                        next,
                        Prompts.cancel());
        dialog.getDialogPane().lookupButton(next).disableProperty().bind(complaint.visibleProperty());
        return dialog.showAndWait().filter(next::equals).isPresent()
                ? OptionalDouble.of(subsidy[0])
                : OptionalDouble.empty();
    }
}
