package whittle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class JvmOptionsTest {
    /** The JVM ignores an option for a class that is not there, so a move would turn its tuning off in silence. */
    @Test
    void theClassesThatAreTunedExist() throws IOException {
        List<String> named = Pattern.compile("(whittle[\\w.]+)::")
                .matcher(Files.readString(Path.of("packaging/jvm.options")))
                .results()
                .map(match -> match.group(1).replace('.', '/') + ".class")
                .toList();
        assertThat(named)
                .isNotEmpty()
                .allSatisfy(file -> assertThat(Launcher.class.getResource("/" + file))
                        .as(file)
                        .isNotNull());
    }
}
