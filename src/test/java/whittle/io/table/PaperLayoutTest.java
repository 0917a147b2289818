package whittle.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whittle.io.table.PaperColumn.Mean;
import whittle.io.table.PaperColumn.Standing;

class PaperLayoutTest {
    /** The heading and the cells, with an underscore for each character of padding. */
    private static List<String> printed(OptionalInt digits, Object... cells) {
        RoundedColumn column = new RoundedColumn(new PaperColumn("x", "x", List.of(cells), true), digits);
        return Stream.concat(
                        Stream.of(column.heading()),
                        column.cells().stream()
                                .map(line -> line.stream()
                                        .map(span -> span.face() == Span.Face.BLANK
                                                ? "_".repeat(span.text().length())
                                                : span.text())
                                        .collect(Collectors.joining())
                                        .replace('\u2009', ' ')))
                .toList();
    }

    private static Mean mean(double value, double margin) {
        return new Mean(value, margin, Standing.UNMARKED);
    }

    @Test
    void meansEndAtTheirMarginsAndLineUp() {
        assertThat(printed(OptionalInt.empty(), mean(123.456, 12.34), mean(-5.678, 0.26), mean(7, 0), ""))
                .containsExactly("x", "123.5 ± 12.3", "−5.7 ± _0.3", "7.0_______", "");
    }

    @Test
    void fewDigitsNeverRoundAMarginToNothing() {
        assertThat(printed(OptionalInt.of(2), mean(1.2345, 0.001))).containsExactly("x", "1.2 ± 0.1");
    }

    @Test
    void extremeSizesGetAUnitOrAnExponent() {
        assertThat(printed(OptionalInt.empty(), mean(1.234e9, 2e7), mean(4e8, 2e7)))
                .containsExactly("x (in $10^{9}$)", "1.234 ± 0.020", "0.400 ± 0.020");
        assertThat(printed(OptionalInt.of(2), 0.123, 4.56e-9, Double.NEGATIVE_INFINITY))
                .containsExactly("x", "0.12", "4.6${\\times}10^{-9}$", "−∞");
    }

    @Test
    void whatWasTypedIsNotRounded() {
        assertThat(printed(OptionalInt.empty(), 0.5, 0.99999)).containsExactly("x", "0.5____", "0.99999");
        assertThat(printed(OptionalInt.of(2), new BigDecimal("0.9999999"), 12345L))
                .containsExactly("x", "0.9999999", "12345________");
    }

    @Test
    void columnsAreChosenByKeyAndHaveReadableHeadings() {
        PaperTable table = PaperTable.ofKeys(
                new Table(List.of("arm", "marginalWork", "P(good)"), List.of(List.of("a", 1, 2)), List.of()), Map.of());
        assertThat(LatexTable.of(PaperLayout.of(
                        table, new TableChoices(List.of("P(good)", "marginal-work"), OptionalInt.empty()))))
                .contains("P(good) & Marginal work \\\\", "2 & 1 \\\\");
        assertThatThrownBy(() -> PaperLayout.of(table, new TableChoices(List.of("work"), OptionalInt.empty())))
                .hasMessageContaining("arm, marginalWork, P-good");
    }

    @Test
    void aTableWiderThanAPageIsSplitAndLosesNoColumn() {
        PaperLayout layout = PaperLayout.of(
                new Table(Collections.nCopies(40, "x"), List.of(Collections.nCopies(40, Math.PI)), List.of()).inPrint(),
                TableChoices.USUAL);
        assertThat(layout.blocks()).hasSizeGreaterThan(1);
        assertThat(layout.blocks().stream().mapToInt(block -> block.size() - 1).sum())
                .isEqualTo(39);
        assertThat(layout.remarks()).singleElement().asString().contains("table*");
    }
}
