package whittle.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.GermanLocale;
import whittle.io.Provenance;
import whittle.io.Samples;

@ExtendWith(GermanLocale.class)
class TableTest {
    @TempDir
    private Path scratch;

    private static final Table TABLE = new Table(
            List.of("name", "β"),
            List.of(
                    List.of("a_b & <c> 5%", 0.1 + 0.2),
                    List.of("=1+1", -2),
                    List.of("[x], \"é\"", 1.5e-9),
                    List.of("中", Double.NaN)),
            List.of("project: a\nb,=1+1"));

    @Test
    void anEstimateEndsAtItsErrorInPrintAndIsExactAsData() {
        Table table = new Table(
                List.of("index", "error"),
                List.of(
                        List.of(EstimateCell.of(0.397639, 3.42e-4), EstimateCell.error(3.42e-4)),
                        List.of(EstimateCell.of(0.5, 1e-15), EstimateCell.error(Double.NaN))),
                List.of());
        assertThat(saved(table, "t.tex")).contains("0.3976 & 0.0004", "0.5000 &  \\\\");
        assertThat(saved(table, "t.csv")).contains("0.397639,");
    }

    @Test
    void csvIsExactAndHasNoFormula() {
        assertThat(saved(TABLE, "t.csv")).isEqualTo("""
                # project: a b, '=1+1
                name,β
                a_b & <c> 5%,0.30000000000000004
                '=1+1,-2
                "[x], ""é\"\"\",1.5e-9
                中,
                """);
        assertThat(TABLE.toTabbed()).startsWith("name\tβ\na_b & <c> 5%\t0.30000000000000004\n'=1+1\t-2\n");
    }

    @Test
    void latexKeepsNamesAsText() {
        assertThat(saved(TABLE, "t.tex").lines())
                .containsSubsequence(
                        "% project: a b,=1+1",
                        "\\begin{tabular}{@{}lr@{}}",
                        "name & $\\beta$ \\\\",
                        "a\\_b \\& \\textless{}c\\textgreater{} 5\\% & 0.3000 \\\\",
                        "{[}x{]}, \\texttt{\\char34}\\'{e}\\texttt{\\char34} & 1.500${\\times}10^{-9}$ \\\\",
                        "{[U+4E2D]} &  \\\\");
    }

    @Test
    void aLongTableBreaksAcrossPages() {
        assertThat(saved(new Table(List.of("x"), Collections.nCopies(100, List.of(1)), List.of()), "t.tex"))
                .contains("\\begin{longtable}{@{}r@{}}", "\\endhead");
    }

    @Test
    void provenanceHasTheSettingsSeedAndVersion() {
        assertThat(String.join("\n", Provenance.of(Samples.everyKey())))
                .containsPattern("Whittle Workbench \\d")
                .contains("discount=0.95", "epsilon=0.01", "seed=9007199254740993");
    }

    private String saved(Table table, String name) {
        try {
            table.write(scratch.resolve(name));
            return Files.readString(scratch.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
