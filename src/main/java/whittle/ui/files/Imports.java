package whittle.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import whittle.io.importing.Importer;
import whittle.io.importing.matrix.MatrixSet;
import whittle.model.Progress;
import whittle.model.Variable;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.core.Session;

/** Reads files or pasted text in the background, and opens the review of their arms. */
public record Imports(Session session) {
    public void choose() {
        List<Path> files = session.prompts().open("Import arms", Importer.EXTENSIONS, true);
        if (!files.isEmpty()) {
            read(files);
        }
    }

    public void read(List<Path> files) {
        start(job -> Importer.read(files, job));
    }

    public void paste() {
        String text = ClipboardRequest.text();
        List<Variable> variables = session.project().variables();
        start(job -> Importer.parse(text, variables));
    }

    private void start(Function<Progress, MatrixSet> reader) {
        session.jobs()
                .start(
                        "Importing",
                        job -> {
                            ImportModel.Outcome first = ImportModel.Outcome.first(reader.apply(job));
                            job.checkCancelled();
                            return first;
                        },
                        first -> new ImportDialog(session, new ImportModel(session, first)).show());
    }
}
