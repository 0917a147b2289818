package whittle.io.exporting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.io.table.CsvOutput;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;

/** The matrices of a project, under the names by which they are imported again. */
final class ModelVariables {
    private static final Pattern MISREADABLE = Pattern.compile("[#%'].*|\\d*[.,/]\\d.*|\\d+%", Pattern.DOTALL);

    private ModelVariables() {}

    /** The prefix of an arm's variables: none for a lone arm, and otherwise its number in the project. */
    static String prefix(List<Integer> entries, int entry) {
        return entries.size() == 1 ? "" : "arm" + (entry + 1) + "_";
    }

    static List<ExportVariable> of(Project project, List<Integer> entries) {
        List<ExportVariable> variables = new ArrayList<>(settings(project, entries));
        for (int entry : entries) {
            Arm arm = project.arms().get(entry);
            String prefix = prefix(entries, entry);
            variables.add(new ExportVariable.Texts(prefix + "name", List.of(project.armName(entry))));
            variables.add(new ExportVariable.Texts(prefix + "states", states(arm)));
            if (arm.kind() == ArmKind.HIDDEN) {
                variables.add(new ExportVariable.Texts(prefix + "observationNames", observations(arm)));
            }
            variables.addAll(scalars(arm, prefix));
            Arm tabled = withFeedbackTable(arm);
            for (Part part : Part.values()) {
                tabled.find(part)
                        .ifPresent(matrix -> variables.add(new ExportVariable.Numeric(
                                prefix + name(part, arm.kind()), part.isVector(arm.kind()) ? 1 : 2, matrix)));
            }
        }
        return variables;
    }

    /** Each matrix under its name, with labels if the arm has names. */
    static void writeCsv(Project project, List<Integer> entries, CsvOutput out) throws IOException {
        writeScalars(settings(project, entries), out);
        for (int entry : entries) {
            Arm arm = withFeedbackTable(project.arms().get(entry));
            writeScalars(scalars(arm, prefix(entries, entry)), out);
            for (Part part : Part.values()) {
                if (arm.find(part).isPresent()) {
                    out.row(List.of());
                    out.row(List.of(prefix(entries, entry) + name(part, arm.kind())));
                    writeMatrix(arm, part, out);
                }
            }
        }
    }

    private static void writeScalars(List<ExportVariable.Numeric> scalars, CsvOutput out) throws IOException {
        for (ExportVariable.Numeric scalar : scalars) {
            out.row(List.of());
            out.row(List.of(scalar.name()));
            out.row(List.of(scalar.values().get(0, 0)));
        }
    }

    private static void writeMatrix(Arm arm, Part part, CsvOutput out) throws IOException {
        boolean labelled = !part.isVector(arm.kind())
                && !(arm.states().isEmpty() && arm.observations().isEmpty());
        if (labelled) {
            boolean square = part == Part.TRANSITION || part == Part.PASSIVE_TRANSITION;
            List<String> header = new ArrayList<>(List.of("state"));
            (square ? states(arm) : observations(arm)).forEach(name -> header.add(label(name)));
            out.row(header);
        }
        Matrix matrix = arm.get(part);
        for (int i = 0; i < matrix.rows(); i++) {
            List<Object> row = new ArrayList<>(labelled ? List.of(label(arm.stateName(i))) : List.of());
            Arrays.stream(matrix.row(i)).forEach(row::add);
            out.row(row);
        }
    }

    // The apostrophe keeps a name such as 0.50 or "# 1" from coming back as a number or a comment.
    private static String label(String name) {
        return MISREADABLE.matcher(name).matches() ? "'" + name : name;
    }

    private static List<ExportVariable.Numeric> settings(Project project, List<Integer> entries) {
        ExportVariable.Numeric discount = ExportVariable.scalar("discount", project.discount());
        return entries.size() < project.arms().size()
                ? List.of(discount)
                : List.of(discount, ExportVariable.scalar("activeArms", project.activeArms()));
    }

    private static List<ExportVariable.Numeric> scalars(Arm arm, String prefix) {
        ExportVariable.Numeric copies = ExportVariable.scalar(prefix + "copies", arm.copies());
        return arm.kind() == ArmKind.HIDDEN
                ? List.of(copies)
                : List.of(copies, ExportVariable.scalar(prefix + "initialState", arm.initialState()));
    }

    private static Arm withFeedbackTable(Arm arm) {
        return arm.kind() == ArmKind.OBSERVED
                        || arm.feedback() == FeedbackKind.OBSERVATION
                        || arm.feedback() == FeedbackKind.LABELS
                ? arm
                : arm.with(
                        Part.FEEDBACK,
                        Matrix.of(arm.stateCount(), arm.observationCount(), new Dynamics(arm)::feedbackOf));
    }

    private static String name(Part part, ArmKind kind) {
        return switch (part) {
            case TRANSITION -> kind == ArmKind.OBSERVED ? "P1" : "P";
            case REWARD -> kind == ArmKind.OBSERVED ? "R1" : "R";
            case OBSERVATION -> "E";
            case PASSIVE_TRANSITION -> "P0";
            case PASSIVE_REWARD -> "R0";
            case FEEDBACK, INITIAL_BELIEF -> part.key();
        };
    }

    static List<String> states(Arm arm) {
        return IntStream.range(0, arm.stateCount()).mapToObj(arm::stateName).toList();
    }

    private static List<String> observations(Arm arm) {
        return IntStream.range(0, arm.observationCount())
                .mapToObj(arm::observationName)
                .toList();
    }
}
