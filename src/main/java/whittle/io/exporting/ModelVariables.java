package whittle.io.exporting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.io.table.CsvOutput;
import whittle.io.text.NumberText;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;

/**
 * The matrices of a project, under the names by which they are imported again. With a budget, or an arm that lists its
 * actions, every arm has {@code actionCosts}, and each name ends in the number of its action: P0, P1, P2.
 */
final class ModelVariables {
    private static final Pattern MISREADABLE = Pattern.compile("[#%'].*|\\d*[.,/]\\d.*|\\d+%", Pattern.DOTALL);

    private ModelVariables() {}

    /** The prefix of an arm's variables: none for a lone arm, and otherwise its number in the project. */
    static String prefix(List<Integer> entries, int entry) {
        return entries.size() == 1 ? "" : "arm" + (entry + 1) + "_";
    }

    /** @param columns the names of its columns; none for a vector, which has no labels */
    private record Named(String name, Matrix values, List<String> columns) {}

    static List<ExportVariable> of(Project project, List<Integer> entries) {
        List<ExportVariable> variables = new ArrayList<>(settings(project, entries));
        for (int entry : entries) {
            Arm arm = written(project, entry);
            String prefix = prefix(entries, entry);
            variables.add(new ExportVariable.Texts(prefix + "name", List.of(project.armName(entry))));
            variables.add(new ExportVariable.Texts(prefix + "states", states(arm)));
            if (arm.hasActions()) {
                variables.add(new ExportVariable.Texts(prefix + "actionNames", actions(arm)));
            }
            List<Named> matrices = matrices(arm);
            matrices.stream()
                    .filter(matrix -> matrix.name.startsWith("E"))
                    .forEach(matrix -> variables.add(new ExportVariable.Texts(
                            prefix + "observationNames" + matrix.name.substring(1), matrix.columns)));
            variables.addAll(scalars(arm, prefix));
            matrices.forEach(matrix -> variables.add(
                    new ExportVariable.Numeric(prefix + matrix.name, matrix.columns.isEmpty() ? 1 : 2, matrix.values)));
        }
        return variables;
    }

    /** Each matrix under its name, with labels if the arm has names. */
    static void writeCsv(Project project, List<Integer> entries, CsvOutput out) throws IOException {
        writeScalars(settings(project, entries), out);
        for (int entry : entries) {
            Arm arm = written(project, entry);
            writeScalars(scalars(arm, prefix(entries, entry)), out);
            for (Named matrix : matrices(arm)) {
                out.row(List.of());
                out.row(List.of(prefix(entries, entry) + matrix.name));
                writeMatrix(arm, matrix, out);
            }
        }
    }

    /** A displayed equation for each matrix, with its action below its name and its arm above. */
    static String latex(Project project, List<Integer> entries) {
        StringBuilder out = new StringBuilder();
        settings(project, entries).forEach(scalar -> out.append(equation(scalar.name(), "", scalar.values())));
        for (int entry : entries) {
            Arm arm = written(project, entry);
            String above = entries.size() == 1 ? "" : "^{(" + (entry + 1) + ")}";
            scalars(arm, "").forEach(scalar -> out.append(equation(scalar.name(), above, scalar.values())));
            matrices(arm).forEach(matrix -> out.append(equation(matrix.name, above, matrix.values)));
        }
        return out.toString();
    }

    // Unlike bmatrix, an array takes any number of columns.
    private static String equation(String name, String above, Matrix values) {
        return "\\[ " + name.replaceFirst("^\\D{2,}", "\\\\mathrm{$0}").replaceFirst("\\d+$", "_{$0}") + above
                + " = \\left[\\begin{array}{" + "r".repeat(values.columns()) + "}\n"
                + IntStream.range(0, values.rows())
                        .mapToObj(i -> Arrays.stream(values.row(i))
                                .mapToObj(cell ->
                                        NumberText.format(cell).replaceFirst("[eE]\\+?(.*)", "\\\\times 10^{$1}"))
                                .collect(Collectors.joining(" & ")))
                        .collect(Collectors.joining(" \\\\\n"))
                + "\n\\end{array}\\right] \\]\n";
    }

    private static void writeScalars(List<ExportVariable.Numeric> scalars, CsvOutput out) throws IOException {
        for (ExportVariable.Numeric scalar : scalars) {
            out.row(List.of());
            out.row(List.of(scalar.name()));
            out.row(List.of(scalar.values().get(0, 0)));
        }
    }

    private static void writeMatrix(Arm arm, Named matrix, CsvOutput out) throws IOException {
        boolean unnamed = arm.states().isEmpty()
                && arm.observations().isEmpty()
                && arm.actions().stream()
                        .allMatch(action -> action.observations().isEmpty());
        boolean labelled = !matrix.columns.isEmpty() && !unnamed;
        if (labelled) {
            List<String> header = new ArrayList<>(List.of("state"));
            matrix.columns.forEach(name -> header.add(label(name)));
            out.row(header);
        }
        for (int i = 0; i < matrix.values.rows(); i++) {
            List<Object> row = new ArrayList<>(labelled ? List.of(label(arm.stateName(i))) : List.of());
            Arrays.stream(matrix.values.row(i)).forEach(row::add);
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
                : List.of(
                        discount,
                        ExportVariable.scalar(
                                project.budget().isPresent() ? "budget" : "activeArms",
                                project.budget().orElse(project.activeArms())));
    }

    private static List<ExportVariable.Numeric> scalars(Arm arm, String prefix) {
        ExportVariable.Numeric copies = ExportVariable.scalar(prefix + "copies", arm.copies());
        return arm.kind() == ArmKind.HIDDEN
                ? List.of(copies)
                : List.of(copies, ExportVariable.scalar(prefix + "initialState", arm.initialState()));
    }

    private static Arm written(Project project, int entry) {
        Arm arm = project.arms().get(entry);
        return project.isPlain() ? arm : arm.listed();
    }

    private static List<Named> matrices(Arm arm) {
        List<Named> found = new ArrayList<>();
        if (arm.hasActions()) {
            found.add(new Named("actionCosts", Matrix.vector(arm.costs()), List.of()));
            IntStream.range(0, arm.actionCount()).forEach(action -> found.addAll(matrices(arm, action)));
        }
        Arm whole = arm;
        if (isTabled(arm.feedback()) && arm.kind() == ArmKind.HIDDEN) {
            whole = arm.with(Part.FEEDBACK, feedbackTable(arm, 1, arm.observationCount()));
        } else if (arm.kind() == ArmKind.HIDDEN
                && arm.find(Part.INITIAL_BELIEF).isEmpty()
                && found.stream().noneMatch(matrix -> matrix.name.startsWith("E"))
                && arm.hasActions()) {
            // Nothing else would tell it from an observed arm.
            whole = arm.with(Part.INITIAL_BELIEF, Matrix.vector(new Dynamics(arm).initial()));
        }
        for (Part part : Part.values()) {
            boolean square = part == Part.TRANSITION || part == Part.PASSIVE_TRANSITION;
            whole.find(part)
                    .ifPresent(matrix -> found.add(new Named(
                            name(part, arm.kind()),
                            matrix,
                            part.isVector(arm.kind())
                                    ? List.of()
                                    : square ? states(arm) : names(arm.observationCount(), arm::observationName))));
        }
        return found;
    }

    private static List<Named> matrices(Arm arm, int number) {
        Action given = arm.action(number);
        Action action = isTabled(given.feedback())
                ? given.with(Part.FEEDBACK, feedbackTable(arm, number, given.observationCount()))
                : given;
        return Action.PARTS.stream()
                .filter(part -> action.find(part).isPresent())
                .map(part -> new Named(
                        name(part, ArmKind.HIDDEN) + number,
                        action.get(part),
                        part == Part.TRANSITION
                                ? states(arm)
                                : part == Part.REWARD && action.rewardsByState()
                                        ? List.of()
                                        : names(action.observationCount(), action::observationName)))
                .toList();
    }

    /** Whether it must be written as a table of labels, since a file of matrices has no other way to say it. */
    private static boolean isTabled(FeedbackKind feedback) {
        return feedback != FeedbackKind.OBSERVATION && feedback != FeedbackKind.LABELS;
    }

    private static Matrix feedbackTable(Arm arm, int action, int observations) {
        return Matrix.of(arm.stateCount(), observations, new Dynamics(arm).action(action)::feedbackOf);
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
        return names(arm.stateCount(), arm::stateName);
    }

    static List<String> actions(Arm arm) {
        return names(arm.actionCount(), arm::actionName);
    }

    private static List<String> names(int count, IntFunction<String> name) {
        return IntStream.range(0, count).mapToObj(name).toList();
    }
}
