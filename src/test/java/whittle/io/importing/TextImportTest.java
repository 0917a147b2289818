package whittle.io.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import whittle.Engine;
import whittle.io.GermanLocale;
import whittle.io.Samples;
import whittle.io.importing.matrix.Mistake;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;

@ExtendWith(GermanLocale.class)
class TextImportTest {
    private static final Matrix P = Matrix.of(new double[][] {{0.75, 0.25}, {0.125, 0.875}});
    private static final double EMPTY = Double.NaN;

    static List<String> spellings() {
        return List.of(
                "0.75,0.25\n0.125,0.875",
                "\uFEFF0.75, 0.25\r\r0.125, 0.875\r",
                "0,75;0,25;\r\n0,125;0,875;\r\n;;\r\n",
                "sep=;\n0.75;0.25\n0.125;0.875\n",
                "\"0,75\",\"0,25\"\n\"0,125\",\"0,875\"\n",
                "75%\t25%\n12,5 %\t87,5 %\n",
                "0,75 0,25\n0,125 0,875",
                "# saved by numpy, 2 rows\n7.5e-01 2.5e-01\n1.25e-01 8.75e-01\n",
                "3/4,1/4\n1/8,7/8",
                "\"0.75\" , \"0.25\"\n\"0.125\" , \"0.875\"",
                "Table 1\n0.75 0.25\n0.125 0.875",
                "Table 1,,\n,,\nfrom/to,a,b,Sum,Remark\na,0.75,0.25,1,fine\nb,0.125,0.875,1,\nTotal,0.875,1.125,2,\n",
                "Year,2024\nRun,7\n\n0.75,0.25\n0.125,0.875\nSource: a survey\n",
                "Results of 2024\n\n0.75 0.25\n0.125 0.875\n",
                ",0,1\n0,0.75,0.25\n1,0.125,0.875\n",
                "state,1,2\n1,0.75,0.25\n2,0.125,0.875\n",
                "state,low,high\n1,0.75,0.25\n2,0.125,0.875\n",
                "state,[0-5],[6-9]\n[0-5],0.75,0.25\n[6-9],0.125,0.875\n",
                "      a      b\na  0.750  0.250\nb  0.125  0.875\n",
                "       0      1\n0  0.750  0.250\n1  0.125  0.875\n",
                "      [,1]  [,2]\n[1,] 0.750 0.250\n[2,] 0.125 0.875\n",
                "| | a | b |\n|---|---|---|\n| a | 0.75 | 0.25 |\n| b | 0.125 | 0.875 |\n",
                "P =\n\n    0.7500    0.2500\n    0.1250    0.8750\n",
                "0.75 0.25; 0.125 0.875",
                "P = [.75 .25; ... \n 1/8, 7 / 8]; % it's [a] chain",
                "P = [0.75 0.125 % first\n     0.25 0.875]';",
                "```python\nimport numpy as np\nP = np.array([[0.75, 0.25],  # busy\n  [0.125,\n 0.875],], dtype=float)\n```",
                "[[0.75  0.25 ]\n [0.125\n  0.875]]",
                "array([[0.75 , 0.25 ],\n       [0.125, 0.875]])",
                "P = np.array(((0.75, 0.25), (0.125, 0.875)))",
                "{\"P\": [[0.75, 0.25], [0.125, 0.875]], \"states\": [\"a\", \"b\"]}",
                "$\\mathbf{P} = \\begin{pmatrix} \\frac34 & \\tfrac{1}{4} \\\\[2pt] 0{,}125 & 87.5\\% \\\\ \\end{pmatrix}$",
                "\\left[\\begin{array}{c|c} 0.75 & 1.25\\times10^{-1} \\\\ \\hline 0.25 & 0.875\\end{array}\\right]^\\top");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameMatrix(String text) {
        assertThat(Importer.paste(text).values()).isEqualTo(P);
        assertThat(Importer.parse(text).matrices())
                .extracting(NamedMatrix::values)
                .containsExactly(P);
    }

    @Test
    void keepsLabelsAndTheTitle() {
        NamedMatrix matrix = Importer.paste("Observation matrix\n\t\"x\ny\"\tNone\n a \t1\t0\nb\t0\t1\n");
        assertThat(matrix.name()).isEqualTo("Observation matrix");
        assertThat(matrix.rowLabels()).containsExactly("a", "b");
        assertThat(matrix.columnLabels()).containsExactly("x y", "None");
    }

    @Test
    void numbersThatCountFromABlankCornerAreLabels() {
        NamedMatrix block = Importer.paste("\t1\t2\t3\r\n1\t1\t0\t0\r\n2\t0\t1\t0\r\n3\t0\t0\t1\r\n");
        assertThat(block.values()).isEqualTo(Matrix.identity(3));
        assertThat(block.rowLabels()).containsExactly("1", "2", "3");
        assertThat(block.columnLabels()).containsExactly("1", "2", "3");
        assertThat(Importer.paste("\t0\t1\n0\t1\t0\n1\t0\t1").values()).isEqualTo(Matrix.identity(2));
        assertThat(Importer.paste("\t0\n0\t1").values()).isEqualTo(Matrix.of(new double[][] {{EMPTY, 0}, {0, 1}}));
        assertThat(Importer.paste("\t1\t2\n0\t1\t0\n0\t0\t1").values().rows()).isEqualTo(3);
    }

    @Test
    void aPastedBlockKeepsItsEmptyCells() {
        assertThat(Importer.paste("\t1\t\r\n\t\t\r\n\t2\t3\r\n").values()).isEqualTo(Matrix.of(new double[][] {
            {EMPTY, 1, EMPTY}, {EMPTY, EMPTY, EMPTY}, {EMPTY, 2, 3}
        }));
        assertThat(Importer.paste("1\n\n3\n").values())
                .isEqualTo(Matrix.vector(1, EMPTY, 3).transposed());
    }

    @Test
    void otherCellsSettleADoubtfulMark() {
        assertThat(Importer.paste("1,250\t0,5").values()).isEqualTo(Matrix.vector(1.25, 0.5));
        assertThat(Importer.paste("1,250\t0.5").values()).isEqualTo(Matrix.vector(1250, 0.5));
        assertThat(Importer.paste("1.250;0,5").values()).isEqualTo(Matrix.vector(1250, 0.5));
        assertThat(Importer.paste("1,30\r\n").values()).isEqualTo(Matrix.vector(1.3));
        assertThat(Importer.paste("0,05\n0,95").values())
                .isEqualTo(Matrix.vector(0.05, 0.95).transposed());
        assertThat(Importer.paste("1,0\n0,1").values()).isEqualTo(Matrix.identity(2));
    }

    @Test
    void aFileOfCommaPairsSaysHowItWasRead() {
        assertThat(Importer.parse("0,25\n1,5").notes())
                .singleElement()
                .asString()
                .contains("decimal marks");
        assertThat(Importer.parse("0,0\n0,2").notes()).isEmpty();
        assertThat(Importer.parse("0,25;\n1,5;").matrices().get(0).values())
                .isEqualTo(Matrix.vector(0.25, 1.5).transposed());
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of("1,250\t2\n3\t4", "line 1, column 1: \"1,250\" is ambiguous"),
                Arguments.of("1.250;2\n3;4", "ambiguous"),
                Arguments.of("0,25\n0,75", "ambiguous"),
                Arguments.of("[0,8 0,2; 0,3 0,7]", "ambiguous"),
                Arguments.of("1,2,3\n4,5\n", "line 2: the row has 2 cells"),
                Arguments.of("about 1,2.5\n3,4\n", "line 1, column 1: \"about 1\" is not a number"),
                Arguments.of("0.5,0.5\n#DIV/0!,#DIV/0!\n", "line 2, column 1: \"#DIV/0!\" is not a number"),
                Arguments.of("1.0e+03 *\n\n1.5 2.5\n3.5 4.5", "not a number"),
                Arguments.of("P = [1 2; 3 4] / 10", "code is not run"),
                Arguments.of("P = 0.5 * [1 1; 1 1]", "code is not run"),
                Arguments.of("P = [1 2; 3 4];\nP(1,2) = 5;", "line 2"),
                Arguments.of("[1 - 2]", "not a number"),
                Arguments.of("[[1, 2, ..., 9]]", "left out"),
                Arguments.of("[[1, 2], [3]]", "row 2"),
                Arguments.of("[1 2; 3 4", "never closed"),
                Arguments.of("[".repeat(100_000), "limit"),
                Arguments.of("P = \\frac{1}{2}\\begin{pmatrix}1&1\\\\1&1\\end{pmatrix}", "multiplied"),
                Arguments.of("A = [1 2]; B = [3 4]", "several matrices"),
                Arguments.of("just words", "no matrix"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void neverGuesses(String text, String message) {
        assertThatThrownBy(() -> Importer.paste(text, List.of()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anyMatrixSurvivesEveryNotation() {
        String[][] notations = {
            {"", ",", "\n", "\n"},
            {"", "\t", "\r\n", ""},
            {"", "  ", "\n", ""},
            {"[", " ", "; ", "]"},
            {"np.array([[", ", ", "],\n[", "]])"},
            {"\\begin{bmatrix}", " & ", "\\\\", "\\end{bmatrix}"}
        };
        Random random = new Random(1);
        for (int n = 0; n < 600; n++) {
            String[] marks = notations[n % notations.length];
            Matrix matrix = Matrix.of(1 + random.nextInt(4), 1 + random.nextInt(4), (i, j) -> Samples.finite(random));
            StringJoiner text = new StringJoiner(marks[2], marks[0], marks[3]);
            for (double[] row : matrix.toArray()) {
                text.add(String.join(
                        marks[1], Arrays.stream(row).mapToObj(Double::toString).toList()));
            }
            assertThat(Importer.paste(text.toString()).values()).as("%s", text).isEqualTo(matrix);
        }
    }

    @Test
    void damagedTextGivesOnlyClearErrors() {
        int refused = 0;
        for (String text : spellings()) {
            refused += Samples.refusedMutants(text.getBytes(UTF_8), Integer.getInteger("cases", 100), bytes -> {
                Engine.imported(Importer.parse(new String(bytes, UTF_8)), Set.of(Mistake.values()));
                Importer.paste(new String(bytes, UTF_8));
            });
        }
        assertThat(refused).isGreaterThan(1000);
    }
}
