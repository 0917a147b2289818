package whittle.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import whittle.io.file.AtomicFile;
import whittle.io.file.InputFile;
import whittle.io.file.TextInput;
import whittle.model.Arm;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.settings.FigureOption;
import whittle.model.settings.Settings;

/**
 * The {@code .rmab} file. Reading checks its structure and throws {@link InvalidInputException}, but does not validate
 * the model, so that a half-finished one can be saved and opened again.
 */
public final class ProjectFile {
    static final int FORMAT_VERSION = 3;
    private static final int MOST_MEGABYTES = 8_000;

    private ProjectFile() {}

    /** The oldest format that can hold a project, so that older releases can open as many as possible. */
    public static int oldestFormat(Project project) {
        return needsFormat3(project) ? 3 : needsFormat2(project) ? 2 : 1;
    }

    private static boolean needsFormat3(Project project) {
        return !project.variables().isEmpty()
                || !project.isPlain()
                || project.rules().any()
                || !project.reading().isEmpty()
                || project.arms().stream().anyMatch(Arm::hasFormulas)
                || project.arms().stream().anyMatch(arm -> arm.fitted().isPresent())
                || Settings.usesLearning(project)
                || FigureOption.needFormat3(project);
    }

    private static boolean needsFormat2(Project project) {
        SimulationSettings simulation = project.simulation();
        return project.index().accuracy() != IndexSettings.DEFAULT.accuracy()
                || project.criterion().isAverage()
                || project.allowsFewer()
                || project.hasTruth()
                || !project.figures().isEmpty()
                || project.arms().stream().anyMatch(arm -> arm.recipe().isPresent())
                || !project.customPolicies().isEmpty()
                || !simulation.parameters().isEmpty()
                || simulation.policies().size() < simulation.policyNames().size();
    }

    public static Project read(Path file) {
        return read(file, warning -> {});
    }

    /** Also tells the listener if the file's encoding was not certain, which can garble names but not numbers. */
    public static Project read(Path file, Consumer<String> warnings) {
        return InputFile.read(file, MOST_MEGABYTES, (in, size) -> {
            TextInput text = new TextInput(in);
            Project project = ProjectReader.read(text, size, file.toString());
            if (text.usedCodePage()) {
                warnings.accept(file + ": " + TextInput.CODE_PAGE_WARNING);
            }
            return project;
        });
    }

    /** Reads a project from the content of a file, which messages call by the given name. */
    public static Project parse(byte[] bytes, String sourceName) {
        try {
            return ProjectReader.read(new TextInput(new ByteArrayInputStream(bytes)), bytes.length, sourceName);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String toText(Project project) {
        StringBuilder text = new StringBuilder();
        try {
            new ProjectWriter(text).write(project);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Saves through {@link AtomicFile}. */
    public static void write(Project project, Path file) throws IOException {
        AtomicFile.write(file, out -> write(project, out));
    }

    public static void write(Project project, OutputStream out) throws IOException {
        Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        new ProjectWriter(text).write(project);
        text.flush();
    }
}
