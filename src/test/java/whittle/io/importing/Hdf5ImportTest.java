package whittle.io.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.io.Samples;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Progress;

/** The fixtures were written by h5py, with make-fixtures.py beside them. */
class Hdf5ImportTest {
    private static final Matrix COUNTED = Matrix.of(3, 5, (i, j) -> 5 * i + j + 1);

    @TempDir
    Path folder;

    private static byte[] stored(String layout) {
        return Samples.bytes("importing/storage-" + layout + ".h5");
    }

    private MatrixSet read(byte[] bytes, String wanted) {
        try {
            return Importer.read(Files.write(folder.resolve("data.h5"), bytes), wanted, Progress.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Matrix values(String layout, String name) {
        return read(stored(layout), name).matrices().get(0).values();
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest", "latest"})
    void everyCellIsInItsPlace(String layout) {
        for (String name : List.of("rows", "columns", "both", "bounded", "summed")) {
            assertThat(values(layout, name)).as(name).isEqualTo(COUNTED);
        }
        assertThat(values(layout, "flags")).isEqualTo(Matrix.vector(1, 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest", "latest"})
    void unwrittenCellsHoldTheFillValue(String layout) {
        assertThat(values(layout, "partly")).isEqualTo(Matrix.of(new double[][] {{5, 5}, {5, 5}, {1, 200}}));
        assertThat(values(layout, "unwritten")).isEqualTo(Matrix.vector(7, 7));
        assertThat(read(stored(layout), "partly").notes())
                .singleElement()
                .asString()
                .contains("fill value");
    }

    @ParameterizedTest
    @CsvSource({"earliest,scaled", "earliest,long", "earliest,virtual", "latest,virtual", "latest,loop", "latest,gaps"})
    void anUnreadableDatasetIsRefusedByNameAndBlocksNoOther(String layout, String name) {
        assertThatThrownBy(() -> values(layout, name))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll('"' + name + '"', "h5py", "create_dataset")
                .hasMessageNotContaining("damaged");
        MatrixSet all = read(stored(layout), "");
        assertThat(all.matrices())
                .extracting(NamedMatrix::name)
                .contains("rows")
                .doesNotContain(name);
        assertThat(all.notes()).anyMatch(note -> note.contains("skipped \"" + name + '"'));
    }

    @Test
    void anUnreadableArmIsNotLeftOut() {
        assertThatThrownBy(() -> read(Samples.bytes("importing/unreadable-arm.h5"), ""))
                .hasMessageContainingAll("south_P", "h5py");
    }

    @Test
    void aChangedCellFailsItsChecksum() {
        assertThat(values("latest", "guarded")).isEqualTo(Matrix.vector(1234.5));
        byte[] bytes = stored("latest");
        byte[] cell = ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putDouble(1234.5)
                .array();
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf(new String(cell, StandardCharsets.ISO_8859_1))]++;
        assertThatThrownBy(() -> read(bytes, "guarded")).hasMessageContaining("checksum");
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest", "latest"})
    void aFileThatIsCutOffSaysSo(String layout) {
        byte[] whole = stored(layout);
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 1), "rows"))
                .hasMessageContaining("cut off");
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest", "latest"})
    void damagedFilesGiveOnlyClearErrors(String layout) {
        assertThat(Samples.refusedMutants(
                        stored(layout), Integer.getInteger("cases", 50), bytes -> read(bytes, "columns")))
                .isPositive();
    }
}
