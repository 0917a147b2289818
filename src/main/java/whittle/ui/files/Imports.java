package whittle.ui.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import whittle.io.importing.Importer;
import whittle.io.importing.MatrixSet;
import whittle.io.importing.ProjectImport;
import whittle.io.importing.Slip;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.ui.arms.ArmList;
import whittle.ui.core.ClipboardRequest;
import whittle.ui.core.Controls;
import whittle.ui.core.Session;

/** Turns files or pasted text into arms, after showing what was found and which slips can be fixed. */
public record Imports(Session session) {
    private static final int MOST_LINES = 8;

    private record Found(MatrixSet matrices, ProjectImport result, List<Problem> problems) {
        static Found of(MatrixSet matrices, Progress progress) {
            progress.checkCancelled();
            ProjectImport result = ProjectImport.of(matrices, Set.of());
            return new Found(matrices, result, Validator.problems(result.project()));
        }
    }

    public void choose() {
        List<Path> files = session.prompts().open("Import arms", Importer.EXTENSIONS, true);
        if (!files.isEmpty()) {
            read(files);
        }
    }

    public void read(List<Path> files) {
        session.jobs().start("Importing", job -> Found.of(Importer.read(files), job), this::review);
    }

    public void paste() {
        String text = ClipboardRequest.text();
        session.jobs().start("Importing", job -> Found.of(Importer.parse(text), job), this::review);
    }

    private void review(Found found) {
        Project project = found.result().project();
        VBox content = Controls.column(
                Controls.heading(
                        project.arms().size() == 1
                                ? "One arm was found."
                                : project.arms().size() + " arms were found."),
                Controls.paragraph(listed(IntStream.range(0, project.arms().size())
                        .mapToObj(entry -> describe(project, entry))
                        .toList())),
                Controls.hint(listed(found.result().notes())));
        Label problems = Controls.complaint();
        problems.setText(listed(found.problems().stream()
                .filter(problem -> problem.arm() != Problem.NONE)
                .map(Problem::describe)
                .toList()));
        content.getChildren().add(problems);
        Set<Slip> accepted = EnumSet.noneOf(Slip.class);
        Map<Slip, List<String>> offers = new EnumMap<>(Slip.class);
        found.result()
                .offers()
                .forEach(offer -> offers.computeIfAbsent(offer.fix().slip(), slip -> new ArrayList<>())
                        .add(project.armName(offer.entry()) + ": " + offer.fix().description()));
        offers.forEach((slip, descriptions) -> {
            CheckBox box = Controls.check(listed(descriptions), "Tick to apply this fix while importing.", ticked -> {
                if (ticked) {
                    accepted.add(slip);
                } else {
                    accepted.remove(slip);
                }
            });
            box.setWrapText(true);
            box.setMinSize(0, Region.USE_PREF_SIZE);
            content.getChildren().add(Controls.styled(box, "import-fix"));
        });
        content.setPrefWidth(560);
        session.prompts()
                .addArms("Import arms", content)
                .ifPresent(replace -> session.jobs()
                        .start(
                                "Importing",
                                job -> ProjectImport.of(found.matrices(), accepted)
                                        .project()
                                        .arms(),
                                arms -> new ArmList(session.document()).put(arms, "Import", replace)));
    }

    private static String describe(Project project, int entry) {
        Arm arm = project.arms().get(entry);
        return project.armName(entry) + ": " + arm.stateCount() + " states, "
                + (arm.kind() == ArmKind.OBSERVED ? "fully observed" : arm.observationCount() + " observations");
    }

    private static String listed(List<String> lines) {
        return lines.stream().limit(MOST_LINES).collect(Collectors.joining("\n"))
                + (lines.size() > MOST_LINES ? "\nand " + (lines.size() - MOST_LINES) + " more" : "");
    }
}
