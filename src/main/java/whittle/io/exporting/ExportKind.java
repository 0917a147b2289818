package whittle.io.exporting;

import java.nio.file.Path;
import java.util.List;
import whittle.io.table.TableChoices;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Project;

/** What can be exported, and to which types of file. */
public enum ExportKind implements Keyed {
    MATRICES("matrices", "Matrices"),
    BELIEFS("beliefs", "Beliefs"),
    INDICES("indices", "Beliefs and indices"),
    CURVES("curves", "Reward curves"),
    POMDP("pomdp", "POMDP model");

    private final String key;
    private final String label;

    ExportKind(String key, String label) {
        this.key = key;
        this.label = label;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String label() {
        return label;
    }

    /** Without the dot, for a file chooser. */
    public List<String> extensions() {
        return formats().stream().map(ExportFormat::extension).toList();
    }

    /** The digits that a project has saved for the window's table of such numbers, whose columns are other ones. */
    public TableChoices savedChoices(Project project) {
        return TableChoices.saved(project, this == CURVES ? TableChoices.RACE : TableChoices.INDICES)
                .withUsualColumns();
    }

    public boolean accepts(Path file) {
        return formats().stream().anyMatch(format -> format.matches(file));
    }

    /** Refuses a file of the wrong type, so that this is known before anything is computed. */
    public void check(Path file) {
        if (!accepts(file)) {
            throw new InvalidInputException(file + ": the extension chooses the format, and for " + key
                    + " it must be ." + String.join(" or .", extensions()) + ".");
        }
    }

    ExportFormat formatOf(Path file) {
        check(file);
        return formats().stream()
                .filter(format -> format.matches(file))
                .findFirst()
                .orElseThrow();
    }

    private List<ExportFormat> formats() {
        return switch (this) {
            case POMDP -> List.of(ExportFormat.POMDP);
            case MATRICES -> List.of(ExportFormat.CSV, ExportFormat.MAT, ExportFormat.NPZ, ExportFormat.TEX);
            default ->
                List.of(ExportFormat.CSV, ExportFormat.MAT, ExportFormat.NPZ, ExportFormat.TSV, ExportFormat.TEX);
        };
    }
}
