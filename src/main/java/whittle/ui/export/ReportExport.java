package whittle.ui.export;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.layout.VBox;
import whittle.figure.FigureMaker;
import whittle.figure.page.FigureFile;
import whittle.figure.report.Report;
import whittle.figure.report.ReportFolder;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.ui.control.Controls;
import whittle.ui.control.Prompts;
import whittle.ui.core.Session;

/** Writes the report of {@code whittle report} from the window. The status bar shows its progress, and can cancel it. */
public record ReportExport(Session session) {
    /** Asks for the formats, and then for the folder. */
    public void write() {
        Map<String, CheckBox> boxes = new LinkedHashMap<>();
        for (String type : FigureFile.EXTENSIONS) {
            CheckBox box =
                    Controls.check(ExportDialog.formatName(type), "Write every figure as ." + type + ".", on -> {});
            box.setSelected(Report.FORMATS.contains(type));
            boxes.put(type, Controls.named(box, "report-" + type));
        }
        Supplier<List<String>> formats = () -> boxes.entrySet().stream()
                .filter(box -> box.getValue().isSelected())
                .map(Map.Entry::getKey)
                .toList();
        VBox content =
                Controls.column(Controls.hint("Write every figure in these formats, with the tables and the project."));
        content.getChildren().addAll(boxes.values());
        ButtonType next = new ButtonType("Choose a folder…", ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog = session.prompts().dialog("Write report", content, next, Prompts.cancel());
        Prompts.keepOpen(
                        dialog,
                        next,
                        () -> session.prompts()
                                .folder("Write every figure and table to a folder")
                                .ifPresent(chosen -> {
                                    dialog.close();
                                    write(formats.get(), chosen);
                                }))
                .disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> formats.get().isEmpty(),
                        boxes.values().stream().map(CheckBox::selectedProperty).toArray(Observable[]::new)));
        dialog.show();
    }

    /** A folder that holds other files gets the report in a folder of its own. */
    private void write(List<String> formats, Path chosen) {
        Project project = session.project();
        Report report = new Report(
                project,
                List.of(),
                formats,
                session.plugins().given(),
                FigureMaker.of(session.solver(), session.catalogue(), true));
        session.jobs()
                .start(
                        "Writing the report",
                        job -> {
                            Validator.requireValid(project);
                            Path folder = ReportFolder.suits(chosen) ? chosen : chosen.resolve("report");
                            Report.Written written = report.write(folder, job);
                            return Stream.concat(
                                            Stream.of(
                                                    "Wrote "
                                                            + written.files().size() + " figures and tables to "
                                                            + folder
                                                            + ".",
                                                    report.leavesOutArms()
                                                            ? "Only the first " + Report.MOST_ARMS
                                                                    + " arms have figures and indices."
                                                            : ""),
                                            Exports.worthSaying(written.remarks()))
                                    .filter(text -> !text.isEmpty())
                                    .collect(Collectors.joining(" "));
                        },
                        session.messages()::say,
                        failure -> {
                            if (failure.cancelled()) {
                                session.messages().say("The report was cancelled. Nothing was written.");
                            }
                            session.jobs().report(failure);
                        });
    }
}
