package whittle.io.exporting;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import whittle.index.ArmSolution;
import whittle.io.Provenance;
import whittle.io.file.AtomicFile;
import whittle.io.latex.LatexText;
import whittle.io.table.CsvOutput;
import whittle.io.table.TableChoices;
import whittle.io.text.NumberText;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.study.Comparison;
import whittle.study.Solver;

/**
 * Saves a model or its results, in the format that the file's extension names and with the settings that made them.
 * Entries are positions in the project's list of arms, from 0.
 */
public final class Exporter {
    private Exporter() {}

    /** The matrices of some entries as .csv, .mat, .npz or .tex, which can be imported again. */
    public static void matrices(Project project, List<Integer> entries, Path file) throws IOException {
        ExportFormat format = ExportKind.MATRICES.formatOf(file);
        entries.forEach(entry -> requireValid(project, entry));
        List<String> provenance = provenance(project, entries);
        if (format == ExportFormat.CSV) {
            text(file, out -> {
                CsvOutput csv = new CsvOutput(out, ',');
                csv.comments(provenance);
                ModelVariables.writeCsv(project, entries, csv);
            });
        } else if (format == ExportFormat.TEX) {
            text(
                    file,
                    out -> out.write(
                            LatexText.header(provenance, "amsmath", "") + ModelVariables.latex(project, entries)));
        } else {
            arrays(ModelVariables.of(project, entries), provenance, format, file);
        }
    }

    public static List<String> beliefs(Project project, List<Integer> entries, Path file, Progress progress)
            throws IOException {
        return beliefs(project, entries, file, TableChoices.USUAL, progress);
    }

    /** The belief spaces of some entries. Returns the remarks that the file has on them. */
    public static List<String> beliefs(
            Project project, List<Integer> entries, Path file, TableChoices choices, Progress progress)
            throws IOException {
        ExportFormat format = ExportKind.BELIEFS.formatOf(file);
        ArmResults results =
                new ArmResults(project, entries, Solver.spaces(only(project, entries), progress), List.of());
        return write(results, provenance(project, entries), format, file, choices);
    }

    public static List<String> indices(
            Project project, List<Integer> entries, Solver solver, Path file, Progress progress) throws IOException {
        return indices(project, entries, solver, file, TableChoices.USUAL, progress);
    }

    /** Beliefs with their indices, solved unless the solver has them. Returns the remarks that the file has on them. */
    public static List<String> indices(
            Project project, List<Integer> entries, Solver solver, Path file, TableChoices choices, Progress progress)
            throws IOException {
        ExportFormat format = ExportKind.INDICES.formatOf(file);
        // The solver sizes its cache by the project that it is given, so it gets the whole project, not a part.
        List<ArmSolution> solutions = entries.size() == project.arms().size()
                        && Validator.problems(project).isEmpty()
                ? entries.stream().map(solver.solveAll(project, progress)::get).toList()
                : entries.stream()
                        .map(entry -> solver.solve(project, entry, progress))
                        .toList();
        ArmResults results = new ArmResults(
                project, entries, solutions.stream().map(ArmSolution::space).toList(), solutions);
        return write(results, provenance(project, entries), format, file, choices);
    }

    public static List<String> curves(Comparison comparison, Path file) throws IOException {
        return curves(comparison, file, TableChoices.USUAL);
    }

    /** Every policy's curves with their standard errors. Returns the remarks that the file has on them. */
    public static List<String> curves(Comparison comparison, Path file, TableChoices choices) throws IOException {
        return write(
                new CurveResults(comparison),
                Provenance.of(comparison.project()),
                ExportKind.CURVES.formatOf(file),
                file,
                choices);
    }

    /**
     * One entry as a Cassandra .POMDP file, in which a passive epoch earns the subsidy. An arm that lists its actions pays
     * that much for each unit of cost instead.
     */
    public static void pomdp(Project project, int entry, double subsidy, Path file) throws IOException {
        ExportKind.POMDP.check(file);
        requireValid(project, entry);
        if (!(Math.abs(subsidy) <= Limits.REWARD)) {
            throw new InvalidInputException(Problem.of("subsidy", "must be a number of at most 1e100 in size"));
        }
        PomdpWriter model = new PomdpWriter(project.arms().get(entry), subsidy);
        List<String> comments = provenance(project, List.of(entry));
        comments.add((project.arms().get(entry).hasActions() ? "price for each unit of cost: " : "subsidy: ")
                + NumberText.format(subsidy));
        text(file, out -> model.write(project.discount(), comments, out));
    }

    /** A valid project of just these entries, whatever is unfinished elsewhere. */
    private static Project only(Project project, List<Integer> entries) {
        entries.forEach(entry -> requireValid(project, entry));
        List<Arm> arms = entries.stream()
                .map(entry -> project.arms().get(entry).withCopies(1).withName(project.armName(entry)))
                .toList();
        Project part = Project.of(project.discount(), 1, arms);
        return (project.budget().isPresent() ? part.withBudget(project.budget().getAsDouble()) : part)
                .withVariables(project.variables())
                .withIndex(project.index());
    }

    private static List<String> write(
            Exportable results, List<String> settings, ExportFormat format, Path file, TableChoices choices)
            throws IOException {
        List<String> provenance = new ArrayList<>(settings);
        provenance.addAll(results.remarks());
        if (format == ExportFormat.MAT || format == ExportFormat.NPZ) {
            arrays(results.variables(), provenance, format, file);
            return results.remarks();
        }
        return Stream.concat(results.remarks().stream(), results.table(provenance).write(file, choices).stream())
                .toList();
    }

    private static void requireValid(Project project, int entry) {
        List<Problem> problems = Validator.problems(project, entry);
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
    }

    private static List<String> provenance(Project project, List<Integer> entries) {
        List<String> lines = new ArrayList<>(Provenance.of(project));
        for (int entry : entries) {
            Arm arm = project.arms().get(entry);
            lines.add("arm " + (entry + 1) + ": " + project.armName(entry)
                    + (arm.hasActions()
                            ? "; its actions, from 0: " + String.join(", ", ModelVariables.actions(arm))
                            : ""));
        }
        return lines;
    }

    private static void arrays(List<ExportVariable> variables, List<String> provenance, ExportFormat format, Path file)
            throws IOException {
        List<ExportVariable> all = new ArrayList<>(variables);
        all.add(new ExportVariable.Texts("provenance", provenance));
        AtomicFile.write(file, out -> {
            if (format == ExportFormat.MAT) {
                MatWriter.write(all, out);
            } else {
                NpzWriter.write(all, out);
            }
        });
    }

    private interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private static void text(Path file, Text content) throws IOException {
        AtomicFile.write(file, out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            content.writeTo(text);
            text.flush();
        });
    }
}
