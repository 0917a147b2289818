package whittle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final Path README = Path.of("README.md");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
    private static final Pattern MENTION = Pattern.compile("(docs/[\\w-]+\\.md)#?([\\w-]*)");
    private static final Pattern HEADING = Pattern.compile("^#+ (.+)$", Pattern.MULTILINE);
    private static final PathMatcher SOURCE =
            FileSystems.getDefault().getPathMatcher("glob:{src/**.java,src/**.py,src/main/**.txt,scripts/[a-z]*}");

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
    void everyLinkLeadsToAFileAndToItsHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            Matcher link = LINK.matcher(Files.readString(page));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!leadsSomewhere(target, link.group(2))) {
                    broken.add(page + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void everyPageThatTheSourceNamesExists() throws IOException {
        List<String> broken = new ArrayList<>();
        try (Stream<Path> source = Files.walk(Path.of("src"));
                Stream<Path> scripts = Files.walk(Path.of("scripts"))) {
            for (Path file :
                    Stream.concat(source, scripts).filter(SOURCE::matches).toList()) {
                Matcher mention = MENTION.matcher(Files.readString(file));
                while (mention.find()) {
                    if (!leadsSomewhere(Path.of(mention.group(1)), mention.group(2))) {
                        broken.add(file + ": " + mention.group());
                    }
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        String readme = Files.readString(README);
        assertThat(pages())
                .filteredOn(page -> !page.equals(README))
                .allSatisfy(page -> assertThat(readme).contains("(docs/" + page.getFileName() + ")"));
    }

    @Test
    void theGlossaryIsTheGuideOfTheWindow() throws IOException {
        String glossary = Files.readString(Path.of("docs", "glossary.md"));
        assertThat(glossary.substring(glossary.indexOf("## ")).replace("## ", ""))
                .as("the glossary, which scripts/glossary remakes")
                .isEqualToNormalizingWhitespace(Files.readString(Path.of("src/main/resources/whittle/ui/guide.txt")));
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(Stream.of(README), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    /** The anchor is empty where a link is to the whole file. */
    private static boolean leadsSomewhere(Path target, String anchor) throws IOException {
        return Files.exists(target)
                && (anchor.isEmpty()
                        || HEADING.matcher(Files.readString(target))
                                .results()
                                .anyMatch(heading -> anchorOf(heading.group(1)).equals(anchor)));
    }

    /** As GitHub makes it: in lower case, without punctuation, and with hyphens for spaces. */
    private static String anchorOf(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
    }
}
