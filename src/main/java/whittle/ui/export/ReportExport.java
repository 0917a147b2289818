package whittle.ui.export;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.figure.FigureMaker;
import whittle.figure.report.Report;
import whittle.figure.report.ReportFolder;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.ui.core.Session;

/** Writes the report of {@code whittle report} from the window. The status bar shows its progress, and can cancel it. */
public record ReportExport(Session session) {
    /** A folder that holds other files gets the report in a folder of its own. */
    public void write() {
        Project project = session.project();
        Report report = new Report(
                project,
                List.of(),
                Report.FORMATS,
                session.plugins().given(),
                FigureMaker.of(session.solver(), session.catalogue(), true));
        session.prompts()
                .folder("Write every figure and table to a folder")
                .ifPresent(chosen -> session.jobs()
                        .start(
                                "Writing the report",
                                job -> {
                                    Validator.requireValid(project);
                                    Path folder = ReportFolder.suits(chosen) ? chosen : chosen.resolve("report");
                                    Report.Written written = report.write(folder, job);
                                    return Stream.concat(
                                                    Stream.of(
                                                            "Wrote "
                                                                    + written.files()
                                                                            .size() + " figures and tables to " + folder
                                                                    + ".",
                                                            report.leavesOutArms()
                                                                    ? "Only the first " + Report.MOST_ARMS
                                                                            + " arms have figures and indices."
                                                                    : ""),
                                                    Exports.worthSaying(written.remarks()))
                                            .filter(text -> !text.isEmpty())
                                            .collect(Collectors.joining(" "));
                                },
                                session.messages()::say));
    }
}
