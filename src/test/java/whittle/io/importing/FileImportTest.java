package whittle.io.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Engine;
import whittle.io.GermanLocale;
import whittle.io.Samples;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;

/** The fixtures were written by NumPy, SciPy and openpyxl, with make-fixtures.py beside them. */
@ExtendWith(GermanLocale.class)
class FileImportTest {
    private static final Matrix P = Matrix.of(new double[][] {{0.8, 0.2}, {0.3, 0.7}});
    private static final Matrix Q = Matrix.of(new double[][] {{0.5, 0.5}, {0.1, 0.9}});
    private static final Matrix S = Matrix.of(new double[][] {{0.25, 0.75}, {1, 0}});
    private static final Matrix E = Matrix.of(new double[][] {{0.7, 0.2, 0.1}, {0.05, 0.15, 0.8}});
    private static final Matrix R = Matrix.of(new double[][] {{0, 0, -1}, {0, 2, 3}});

    @TempDir
    Path folder;

    private Path file(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private MatrixSet read(String fixture) {
        return Importer.read(file(fixture, Samples.bytes("importing/" + fixture)));
    }

    private static Project project(MatrixSet set) {
        return Engine.imported(set, Set.of()).project();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hidden.npz", "hidden.mat", "hidden-7.3.mat", "struct.mat", "hidden.xlsx"})
    void readsAHiddenArm(String fixture) {
        assertThat(project(read(fixture)).arms()).extracting(Arm::essence).containsExactly(Arm.hidden(P, E, R));
    }

    @ParameterizedTest
    @ValueSource(strings = {"observed.npz", "observed-first.mat", "observed-last.mat"})
    void readsAPopulationAlongEitherAxis(String fixture) {
        Matrix zero = Matrix.vector(0, 0);
        assertThat(project(read(fixture)).arms())
                .containsExactly(
                        Arm.observed(P, S, Matrix.vector(1, 2), zero),
                        Arm.observed(Q, Q, Matrix.vector(3, 4), zero),
                        Arm.observed(S, P, Matrix.vector(5, 6), zero));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cube-first.mat", "cube-last.mat", "cells.mat", "chains.xlsx"})
    void readsOneChainForEachArm(String fixture) {
        assertThat(project(read(fixture).as(Part.TRANSITION)).arms())
                .extracting(arm -> arm.get(Part.TRANSITION))
                .containsExactly(P, Q);
    }

    @Test
    void readsASheetForEachArm() {
        assertThat(project(read("sheet-per-arm.xlsx")).arms())
                .containsExactly(
                        Arm.hidden(P, E, R).withName("North"),
                        Arm.hidden(Q, E, R).withName("South"));
    }

    @Test
    void readsAFileForEachArmOrMatrix() {
        byte[] arm = Samples.bytes("importing/hidden.npz");
        Project two = project(Importer.read(List.of(file("a.npz", arm), file("b.npz", arm))));
        assertThat(two.arms()).extracting(Arm::name).containsExactly("a", "b");
        assertThat(two.discount()).isEqualTo(0.75);
        Path reward = file("final_reward.csv", "4\n5\n".getBytes(StandardCharsets.UTF_8));
        assertThat(project(Importer.read(List.of(file("P.npy", Samples.bytes("importing/P.npy")), reward)))
                        .arms())
                .containsExactly(Arm.hidden(P, Matrix.identity(2), Matrix.of(2, 2, (i, j) -> 4 + i)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"csr.npz", "csc.npz", "coo.npz"})
    void readsASparseArchive(String fixture) {
        assertThat(project(read(fixture)).arms().get(0).get(Part.TRANSITION)).isEqualTo(S);
    }

    @Test
    void cancelStopsTheReading() {
        Path file = file("P.csv", "0.5,0.5\n".repeat(100_000).getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> Importer.read(List.of(file), Progress.until(() -> true)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void readsEveryNumericType() {
        assertThat(read("types.npz").matrices())
                .hasSize(10)
                .extracting(NamedMatrix::values)
                .containsOnly(Matrix.vector(0, 1, 100));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsEveryEncoding(String charset) {
        byte[] bytes = ";früh;spät\r\nfrüh;0,8;0,2\r\nspät;0,3;0,7\r\n".getBytes(Charset.forName(charset));
        MatrixSet set = Importer.read(file("a.csv", bytes));
        assertThat(set.matrices().get(0).values()).isEqualTo(P);
        assertThat(set.matrices().get(0).rowLabels()).containsExactly("früh", "spät");
        assertThat(set.notes()).hasSize(charset.startsWith("windows") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"date.xlsx,a date", "formula.xlsx,no saved value", "objects.npz,dtype=float"})
    void refusesWhatIsNoNumber(String fixture, String message) {
        assertThatThrownBy(() -> read(fixture))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesADeclaredSizePastTheLimit() {
        String array = new String(Samples.bytes("importing/P.npy"), StandardCharsets.ISO_8859_1)
                .replace("(2, 2), }        ", "(99999, 99999), }");
        assertThatThrownBy(() -> Importer.read(file("P.npy", array.getBytes(StandardCharsets.ISO_8859_1))))
                .hasMessageContaining("the limit is 250 million cells");
    }

    @ParameterizedTest
    @ValueSource(strings = {"P.npy", "observed.npz", "hidden.mat", "struct.mat", "cells.mat", "hidden.xlsx"})
    void damagedFilesGiveOnlyClearErrors(String fixture) {
        assertThat(Samples.refusedMutants(
                        Samples.bytes("importing/" + fixture),
                        Integer.getInteger("cases", 50),
                        bytes -> project(Importer.read(file(fixture, bytes)))))
                .isGreaterThan(15);
    }
}
