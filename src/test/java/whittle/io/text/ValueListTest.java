package whittle.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.model.InvalidInputException;

class ValueListTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0:0.1:0.5          | 0 0.1 0.2 0.3 0.4 0.5
            0 : 0.1 : 0.25; 7  | 0 0.1 0.2 7
            0.9,0:0.1:0.2,1    | 0.9 0 0.1 0.2 1
            0.3:-0.1:-0.1      | 0.3 0.2 0.1 0 -0.1
            2:4                | 2 3 4
            1,2                | 1 2
            1, 2, 3            | 1 2 3
            0,1 0,2            | 0.1 0.2
            10%:10%:30%        | 0.1 0.2 0.3
            0:1/3:1            | 0 0.3333333333333333 0.6666666666666666 1
            -1:1/3:0           | -1 -0.6666666666666666 -0.3333333333333333 0
            1e-9:1e-9:3e-9     | 1e-9 2e-9 3e-9
            """)
    void rangesAndListsAreRead(String text, String values) {
        assertThat(ValueList.parse(text))
                .isEqualTo(Stream.of(values.split(" ", -1)).map(Double::valueOf).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0:0:1      | never reaches
            1:0.1:0    | never reaches
            0:0.5:0.1  | passes its end
            0:0.5      | not a range
            0:0.1:     | not a range
            0:1:2:3    | not a range
            0:1e-9:1   | more than 100000
            0.1 all    | "all" is not a number
            """)
    void aMistakeIsNamed(String text, String message) {
        assertThatThrownBy(() -> ValueList.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void everyValueOfARangeIsTheDecimalThatWouldBeTyped() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int start = random.nextInt(2000) - 1000;
            int step = 1 + random.nextInt(99);
            int count = 1 + random.nextInt(30);
            String unit = "e-" + random.nextInt(6);
            List<Double> values = IntStream.rangeClosed(0, count)
                    .mapToObj(k -> Double.valueOf((start + k * step) + unit))
                    .toList();
            assertThat(ValueList.parse(start + unit + ":" + step + unit + ":" + (start + count * step) + unit))
                    .isEqualTo(values);
            List<Double> mixed =
                    Stream.concat(values.stream(), random.doubles(2).boxed()).toList();
            assertThat(ValueList.parse(ValueList.text(mixed))).isEqualTo(mixed);
        }
    }

    @Test
    void suggestionsAreRound() {
        assertThat(Stream.of(
                                ValueList.spread(0, 0.5, false),
                                ValueList.spread(0.7, 1, false),
                                ValueList.spread(-5, 30, false),
                                ValueList.spread(1, 3, true))
                        .map(ValueList::text))
                .containsExactly("0:0.05:0.5", "0.7:0.05:1", "-5:5:30", "1 2 3");
    }
}
