package whittle.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whittle.io.table.Table;
import whittle.io.table.TableChoices;
import whittle.model.InvalidInputException;
import whittle.model.Problem;

/** The flags that choose the columns and digits of a table in LaTeX. */
public final class TableOptions {
    @Option(
            names = "--table-columns",
            split = ",",
            paramLabel = "KEY",
            description = "The columns of a .tex table, in order. A wrong key lists them all.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--digits", paramLabel = "N", description = "The significant digits of a .tex table.")
    private @Nullable Integer digits;

    @Spec
    private CommandSpec command = CommandSpec.create();

    /** Refuses the flags unless LaTeX is written, since they would be ignored. */
    public TableChoices choices(boolean forLatex) {
        if (!forLatex && (digits != null || !columns.isEmpty())) {
            throw new InvalidInputException(Problem.of(
                    digits != null ? "--digits" : "--table-columns",
                    "applies only to a table saved as .tex; the other types keep every column and digit"));
        }
        return new TableChoices(columns, digits == null ? OptionalInt.empty() : OptionalInt.of(digits));
    }

    /** Refuses a wrong name or flag before the long work that makes the table. */
    public void check(@Nullable Path file) {
        if (file != null) {
            Table.requireName(file);
        }
        choices(file != null && Table.isLatex(file));
    }

    public void write(Table table, Path file) throws IOException {
        write(table, TableChoices.USUAL, file);
    }

    /** The flags override what the project has saved. */
    public void write(Table table, TableChoices saved, Path file) throws IOException {
        table.write(file, choices(true).or(saved)).forEach(command.commandLine().getErr()::println);
    }
}
