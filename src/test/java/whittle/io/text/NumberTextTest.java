package whittle.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.io.GermanLocale;
import whittle.io.Samples;
import whittle.model.InvalidInputException;

@ExtendWith(GermanLocale.class)
class NumberTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,30 | 1.3
            0,300 | 0.3
            1.300 | 1.3
            .5 | 0.5
            +2. | 2
            −1,5E−3 | -0.0015
            1 / 4 | 0.25
            -1/3 | -0.3333333333333333
            33.3% | 0.333
            12,5 % | 0.125
            1,234.5 | 1234.5
            1.234,5 | 1234.5
            1 234,5 | 1234.5
            1,234,567 | 1234567
            ０．５ | 0.5
            """)
    void readsWhatPeopleType(String text, double value) {
        assertThat(NumberText.parse(text)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "abc", "1d", "0x10", "NaN", "Infinity", "1e999", "1/0", "1/2/3", "1 2", "1,2,3", "-", "2²"})
    void refusesWhatIsNoFiniteNumber(String text) {
        assertThatThrownBy(() -> NumberText.parse(text)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void givesBothReadingsOfAnAmbiguousComma() {
        assertThatThrownBy(() -> NumberText.parse("1,300")).hasMessageContainingAll("ambiguous", "(1.3)", "(1300)");
    }

    @Test
    void everyNumberComesBackExactly() {
        Random random = new Random(1);
        for (int n = 0; n < 10_000; n++) {
            Double value = Samples.finite(random);
            assertThat(Double.valueOf(NumberText.parse(NumberText.format(value))))
                    .isEqualTo(value);
        }
    }
}
