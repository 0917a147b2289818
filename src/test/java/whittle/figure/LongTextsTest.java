package whittle.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Origin;
import whittle.figure.draw.Style;
import whittle.figure.draw.TextBlock;
import whittle.figure.page.PageChoices;
import whittle.io.ProjectFile;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.settings.FigureOption;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.study.Solver;

class LongTextsTest {
    private static final String LONG =
            "Running average of the discounted reward per arm $\\bar R_t + \\lVert x \\rVert$";

    @Test
    void linesHoldTheWholeTextAndNoFormulaIsBroken() {
        List<String> lines = TextBlock.of(LONG, Style.ofPaper(10).font(), 120).lines();
        assertThat(lines).hasSize(3).last().asString().endsWith(LONG.substring(LONG.indexOf('$')));
        assertThat(String.join(" ", lines)).isEqualTo(LONG);
    }

    @Test
    void aLongTextIsWrappedAndOneThatIsTooLongIsReported() {
        Project project = ProjectFile.read(Path.of("assets/examples/not-indexable.rmab"));
        FigureMaker maker = FigureMaker.of(new Solver(), PolicyCatalogue.STANDARD, false);
        Stream.of("reward", "activations", "simplex", "timeline", "policy-graph")
                .forEach(kind -> {
                    Figure figure = maker.make(new Origin(project, kind), Progress.NONE);
                    Stream.of(FigureOption.TITLE, FigureOption.X_LABEL, FigureOption.Y_LABEL)
                            .filter(figure::offers)
                            .forEach(option -> {
                                assertThat(remarks(figure, option, LONG + " …"))
                                        .as(kind + " " + option)
                                        .isEmpty();
                                assertThat(remarks(figure, option, LONG.repeat(5)))
                                        .as(kind + " " + option)
                                        .anyMatch(remark -> remark.contains("not fit"));
                            });
                });
    }

    private static List<String> remarks(Figure figure, FigureOption option, String text) {
        return new PageChoices(Map.of(option, text)).page(figure).remarks(figure, "pdf");
    }
}
