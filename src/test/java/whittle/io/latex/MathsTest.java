package whittle.io.latex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MathsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "$5 to $10",
                "$5-$10",
                "5$-10$",
                "5 $ or 10 $",
                "cost ($) or gain ($/h)",
                "$$$",
                "US$",
                "a_1 $5, a_2 $6"
            })
    void pricesStayText(String text) {
        assertThat(Maths.plain(text)).isEqualTo(text);
        assertThat(Maths.problems(text)).isEmpty();
        assertThat(LatexText.of(text)).doesNotContainPattern("(?<!\\\\)\\$");
    }

    @Test
    void mathsIsFoundAmongPrices() {
        assertThat(LatexText.of("$5 if $\\Delta R_t$ is \\$x\\$, $n$ m$^2$"))
                .isEqualTo("\\$5 if $\\Delta R_{t}$ is \\$x\\$, $n$ m${}^{2}$");
        assertThat(LatexText.of("$β≤5%$")).isEqualTo("$\\beta\\leq5\\%$");
    }

    @Test
    void aControlGetsAReadableForm() {
        assertThat(Maths.plain("$\\Delta R_t$, $s_{10}'$, $\\frac{a+b}{2}$, $x_{\\text{good}}^2$"))
                .isEqualTo("ΔRₜ, s₁₀′, (a+b)/2, x_good²");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\input{x}",
                "\\includegraphics{x}",
                "\\newcommand{\\a}{\\a}\\a",
                "\\write18{ls}",
                "\\csname x\\endcsname",
                "^^5cinput x",
                "\\text{\\input x}",
                "\\alpha}",
                "{\\alpha",
                "\\left(x",
                "x\\right)",
                "\\frac{1}",
                "x^1^2",
                "a\\\\b",
                "\\mathbb{1}",
                "\\alpha中"
            })
    void whatIsNotAllowedStaysTextAndIsExplained(String formula) {
        String label = "$" + formula + "$";
        assertThat(Maths.plain(label)).isEqualTo(label);
        assertThat(Maths.problems(label)).singleElement().asString().contains("is shown as typed: ");
        assertThat(LatexText.of(label).replaceAll("\\\\(text(backslash|asciicircum)|[${}])|\\$\\\\alpha\\$", ""))
                .doesNotContain("\\", "$", "^");
    }

    @Test
    void hugeOrDeepFormulasAreRefused() {
        for (String formula :
                List.of("{".repeat(100) + "}".repeat(100), "\\bar".repeat(60) + " x", "x".repeat(1_000_000))) {
            assertThat(Maths.problems("$" + formula + "$")).hasSize(1);
        }
    }

    @Test
    void lettersThatLatexLacksAreNamed() {
        assertThat(LatexText.of("β ± é ≥")).isEqualTo("$\\beta$ $\\pm$ \\'{e} $\\geq$");
        assertThat(LatexText.problems("β ± é 中"))
                .containsExactly("pdfLaTeX has no 中, so the file has a stand-in for each.");
    }
}
