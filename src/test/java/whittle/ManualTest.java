package whittle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    @Test
    void theJavaExampleIsTheCompiledOneAndPrintsWhatThePageSays() throws IOException {
        String page = Files.readString(Path.of("docs", "architecture.md"));
        String shown = page.substring(page.indexOf("```java\nMatrix") + 8);
        assertThat(Files.readString(Path.of("src", "test", "java", "whittle", "EngineExample.java")))
                .containsIgnoringWhitespaces(shown.substring(0, shown.indexOf("```")));

        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            EngineExample.main(new String[0]);
        } finally {
            System.setOut(console);
        }
        assertThat(page).containsIgnoringWhitespaces(printed.toString(StandardCharsets.UTF_8));
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            for (Path page : Stream.concat(Stream.of(Path.of("README.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList()) {
                Pattern.compile("]\\((?!https?:|#)([^)#]+)")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                                .as(page.toString())
                                .exists());
            }
        }
    }
}
