package whittle.io.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.io.importing.layout.AxesChoice;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Variable;

class FormulaPasteTest {
    private static final List<Variable> VARIABLES = List.of(Variable.of("miss", 0.1));

    private static String cells(Matrix matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToObj(i -> IntStream.range(0, matrix.columns())
                        .mapToObj(j -> matrix.formula(i, j).orElse(Numbers.exact(matrix.get(i, j))))
                        .collect(Collectors.joining(" & ")))
                .collect(Collectors.joining(" ; "));
    }

    private static NamedMatrix paste(String text) {
        return Importer.paste(text.replace("⏎", "\n").replace("→", "\t"), VARIABLES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1-p p; q 1-q]                                    | 1-p & p ; q & 1-q
            P = [1 - p  p⏎ a -b];                             | 1-p & p ; a & -b
            np.array([[1 - p, p], [min(a, b), 0.5]])          | 1 - p & p ; min(a, b) & 0.5
            [[1, 0], ["miss", "1 - miss"]]                    | 1 & 0 ; miss & 1 - miss
            1-a→a⏎0→1                                         | 1-a & a ; 0 & 1
            miss→0.9                                          | miss & 0.9
            miss                                              | miss
            1 - a, a⏎b, 1 - b                                 | 1 - a & a ; b & 1 - b
            →busy→idle⏎busy→1→0⏎idle→x→1-x                    | 1 & 0 ; x & 1-x
            \\begin{pmatrix} p_{00} & 1-p_{00} \\\\ \\frac{1}{4} & 0.75 \\end{pmatrix}          | p00 & 1-p00 ; 0.25 & 0.75
            \\begin{bmatrix} \\frac{1-\\alpha}{2} & 2\\varepsilon_a \\\\ \\alpha\\beta & (1-q)p^{2} \\\\ \\end{bmatrix} | (1-α)/2 & 2*ε_a ; α*β & (1-q)*p^2
            \\begin{pmatrix} \\exp(-\\lambda) & \\sqrt{x} \\cdot 2 \\end{pmatrix}                 | exp(-λ) & sqrt(x)*2
            \\left[\\begin{array}{cc} 1-\\delta & \\delta \\\\ 0 & 1 \\end{array}\\right]          | 1-δ & δ ; 0 & 1
            """)
    void formulasArriveAsTheyWereWritten(String text, String expected) {
        assertThat(cells(paste(text).values())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            good→bad⏎0.9→0.1⏎0.2→0.8
            high-risk→low-risk⏎0.9→0.1⏎0.2→0.8
            →hit→miss⏎hit→0.9→0.1⏎miss→0.2→0.8
            hit→miss⏎0.9→0.1⏎0.2→0.8
            1-week→2-week⏎0.9→0.1⏎0.2→0.8
            \\begin{tabular}{lcc} & a & b \\\\ a & 0.9 & 0.1 \\\\ b & 0.2 & 0.8 \\end{tabular}
            """)
    void labelsStayLabels(String text) {
        assertThat(cells(paste(text).values())).isEqualTo("0.9 & 0.1 ; 0.2 & 0.8");
    }

    @Test
    void whatIsNoFormulaIsStillRefused() {
        for (String text : List.of("[1-p p; q]", "[1- 2 x 3 $]", "[1-p p; q 1-q] * 2", "[a b; c d]'")) {
            assertThatThrownBy(() -> paste(text)).as(text).isInstanceOf(InvalidInputException.class);
        }
    }

    @Test
    void severalMatricesMakeAnArm() {
        Arm arm = ProjectImport.of(
                        Importer.parse("P = [1-a a; b 1-b]; E = [1 0; miss 1-miss];\nR = [0 rate]", VARIABLES),
                        Set.of(),
                        AxesChoice.ofTransitions(Optional.empty()),
                        AxesChoice.ofRewards(Optional.empty()))
                .project()
                .arms()
                .get(0);
        assertThat(cells(arm.get(Part.OBSERVATION))).isEqualTo("1 & 0 ; miss & 1-miss");
        assertThat(cells(arm.get(Part.REWARD))).isEqualTo("0 & 0 ; rate & rate");
    }
}
