package whittle.io.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.Samples;
import whittle.io.importing.format.Formats;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.table.Table;
import whittle.model.Matrix;
import whittle.model.Progress;

class WorkbookTextTest {
    @TempDir
    Path folder;

    private static List<List<String>> rows(Path file) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            Formats.rows(file, in, Files.size(file), new ImportSource("book"), (row, number) -> rows.add(row));
        }
        return rows;
    }

    @Test
    void isoDatesAreReadAndBlockNoOtherSheet() throws IOException {
        Path file = Files.write(folder.resolve("a.xlsx"), Samples.bytes("importing/iso-dates.xlsx"));
        assertThat(rows(file))
                .containsExactly(
                        List.of("arm", "epoch"),
                        List.of("<c t=\"d\">", "2025-12-01T09:30:00"),
                        List.of("b", "2025-12-08"));
        assertThat(Importer.read(file, "", Progress.NONE).matrices())
                .extracting(NamedMatrix::values)
                .containsExactly(Matrix.of(new double[][] {{0.8, 0.2}, {0.3, 0.7}}));
    }

    @Test
    void aWorkbookNeedsNoStyles() throws IOException {
        Path file = Files.write(folder.resolve("a.xlsx"), Samples.bytes("importing/chains.xlsx"));
        try (FileSystem archive = FileSystems.newFileSystem(file)) {
            Files.delete(archive.getPath("xl/styles.xml"));
            for (String index : List.of("[Content_Types].xml", "xl/_rels/workbook.xml.rels")) {
                Path part = archive.getPath(index);
                Files.writeString(part, Files.readString(part).replaceAll("<[^<>]*styles[^<>]*>", ""));
            }
        }
        assertThat(rows(file)).containsExactly(List.of("0.8", "0.2"), List.of("0.3", "0.7"));
    }

    @Test
    void textThatLooksLikeAnEscapeStaysAsItIs() throws IOException {
        List<String> names = List.of("_x0041_", "_x0041_x0042_", "a\uFFFEb", "_x0041\u0001", "_x41_ $1");
        Path file = folder.resolve("names.xlsx");
        new Table(names, List.of(List.<Object>copyOf(names)), List.of()).write(file);
        try (ZipFile zip = new ZipFile(file.toFile())) {
            assertThat(new String(
                            zip.getInputStream(zip.getEntry("xl/sharedStrings.xml"))
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .contains(">_x005F_x0041_<", ">_x005F_x0041_x005F_x0042_<", ">a_xFFFE_b<", ">_x41_ $1<");
        }
        assertThat(rows(file)).containsExactly(names, names);
    }
}
