package whittle.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShellWordsTest {
    @ParameterizedTest
    @ValueSource(strings = {"plain.rmab", "", "two words", "it's", "$HOME `echo` \"x\" \\ *", "line\nbreak"})
    void aShellReadsBackWhatWasQuoted(String word) throws IOException {
        Process shell = new ProcessBuilder("sh", "-c", "printf '[%s]' " + ShellWords.posix(word)).start();
        assertThat(shell.getInputStream()).asString(StandardCharsets.UTF_8).isEqualTo("[" + word + "]");
    }
}
