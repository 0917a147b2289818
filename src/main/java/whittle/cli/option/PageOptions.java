package whittle.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import whittle.cli.output.ProgressBar;
import whittle.figure.chart.ChartFigure;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.page.FigureFile;
import whittle.figure.page.Page;
import whittle.figure.page.PageChoices;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.formula.Spelling;
import whittle.model.settings.FigureOption;

/** One flag for each choice about a figure. A flag overrides what the project has saved. */
public final class PageOptions {
    private final Map<FigureOption, OptionSpec> flags = new EnumMap<>(FigureOption.class);

    private CommandSpec command = CommandSpec.create();

    @Spec
    void addFlags(CommandSpec spec) {
        command = spec;
        for (FigureOption option : FigureOption.values()) {
            OptionSpec.Builder flag = OptionSpec.builder("--" + option.key()).description(option.help());
            if (option.isSwitch()) {
                flag.type(Boolean.class).negatable(true);
            } else if (option.namesSeries()) {
                flag.type(List.class).auxiliaryTypes(String.class).paramLabel(option.value());
            } else {
                flag.type(String.class).paramLabel(option.value());
            }
            OptionSpec built = flag.build();
            flags.put(option, built);
            spec.addOption(built);
        }
    }

    private Map<FigureOption, String> given() {
        Map<FigureOption, String> given = new EnumMap<>(FigureOption.class);
        flags.forEach((option, flag) -> Optional.<Object>ofNullable(flag.getValue())
                .ifPresent(value -> given.put(
                        option,
                        value instanceof List<?> lines
                                ? lines.stream().map(String::valueOf).collect(Collectors.joining("\n"))
                                : value.toString())));
        return given;
    }

    /** Refuses bad flags before the long work that makes the figure. */
    public void check() {
        new PageChoices(given())
                .page(ChartFigure.of("", new Labels("", "", "", ""), ChartFigure.Marks.LINES, List.of(), List.of()));
    }

    /** For a figure that belongs to no project. */
    public void write(Figure figure, Path file) throws IOException {
        write(figure, Map.of(), file);
    }

    public void write(Figure figure, Map<FigureOption, String> saved, Path file) throws IOException {
        Map<FigureOption, String> given = given();
        for (FigureOption option : given.keySet()) {
            // Label flags are accepted for every figure, because release 1.0 accepted them.
            boolean absentAnyway = option.isSwitch() && "false".equals(given.get(option));
            if (!figure.offers(option) && !option.key().endsWith("-label") && !absentAnyway) {
                throw new InvalidInputException(Problem.of(
                        "--" + option.key(),
                        option == FigureOption.BOUNDARY
                                ? "needs the triangle of an indexable arm, and --subsidy"
                                : "does not apply to this figure; leave it out"));
            }
        }
        for (FigureOption option : given.keySet()) {
            for (String name :
                    option.namesSeries() ? new PageChoices(given).series(option).keySet() : Set.<String>of()) {
                if (!figure.seriesNames().contains(name)) {
                    throw new InvalidInputException(Problem.of(
                            "--" + option.key(),
                            "none is called " + Excerpt.of(name) + ". " + Spelling.advice(name, figure.seriesNames())));
                }
            }
        }

        Map<FigureOption, String> all = new HashMap<>(saved);
        if (given.containsKey(FigureOption.PRESET)) {
            all.keySet().removeAll(PageChoices.OF_PRESET);
        }
        all.putAll(given);
        Page page = new PageChoices(all).page(figure);
        try (ProgressBar bar = new ProgressBar(command.commandLine().getErr())) {
            figure.prepare(page.look(), bar);
        }
        FigureFile.write(figure, page, file).forEach(command.commandLine().getErr()::println);
    }
}
