package whittle.figure.kept;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.figure.FigureMaker;
import whittle.figure.draw.Figure;
import whittle.figure.page.Page;
import whittle.figure.page.PageChoices;
import whittle.figure.panel.Panel;
import whittle.figure.panel.PanelFigure;
import whittle.io.results.Item;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.settings.FigureOption;

/** Kept figures as panels. It holds copies, so it outlives their removal; {@link #following} keeps the copies current. */
public record KeptPanels(List<Part> parts, PageChoices choices) implements FigureItem {
    /** A kept figure under its name. */
    public record Part(String name, KeptFigure figure) {}

    public KeptPanels {
        parts = List.copyOf(parts);
        PanelFigure.requireCount(parts.size());
    }

    /** Two columns wide, in the font and colours of the first. */
    public static KeptPanels of(List<Part> parts) {
        PanelFigure.requireCount(parts.size());
        Map<FigureOption, String> first =
                new HashMap<>(parts.get(0).figure.choices().texts());
        first.keySet().retainAll(List.of(FigureOption.SERIF, FigureOption.GREYSCALE, FigureOption.DPI));
        return new KeptPanels(parts, new PageChoices(first).with(FigureOption.PRESET, Page.Preset.TWO_COLUMN.key()));
    }

    /** The single figures among a project's items. */
    public static List<Part> partsAmong(List<Item<FigureItem>> items) {
        return items.stream()
                .flatMap(item -> item.value() instanceof KeptFigure figure
                        ? Stream.of(new Part(item.name(), figure))
                        : Stream.empty())
                .toList();
    }

    /** With each figure and its name as they now are, if it is still among these. */
    public KeptPanels following(List<Part> present) {
        return new KeptPanels(
                parts.stream()
                        .map(part -> present.stream()
                                .filter(other -> other.figure.id().equals(part.figure.id()))
                                .findFirst()
                                .orElse(part))
                        .toList(),
                choices);
    }

    @Override
    public KeptPanels withChoices(PageChoices other) {
        return new KeptPanels(parts, other);
    }

    @Override
    public Figure figure(FigureMaker maker, Progress progress) {
        List<Panel> panels = new ArrayList<>();
        for (Part part : parts) {
            Figure figure = part.figure.figure(
                    maker, progress.stage((double) panels.size() / parts.size(), (panels.size() + 1.0) / parts.size()));
            PageChoices own = part.figure.choices();
            String title = own.texts().getOrDefault(FigureOption.TITLE, "");
            panels.add(new Panel(
                    figure,
                    own.labels(figure.labels()).withTitle(title.isBlank() ? heading(part) : title),
                    own.look(figure)));
        }
        return new PanelFigure(panels);
    }

    /** Names such as "Gain, miss = 0.1" lose their beginning where all the panels have it. */
    private String heading(Part part) {
        String lead = part.figure.subject() + ", ";
        return parts.stream().allMatch(other -> other.name.startsWith(lead))
                ? part.name.substring(lead.length())
                : part.name;
    }

    @Override
    public boolean isOutOfDate(Project present) {
        return parts.stream().anyMatch(part -> part.figure.isOutOfDate(present));
    }

    @Override
    public String describe() {
        return IntStream.range(0, parts.size())
                .mapToObj(k -> PanelFigure.letter(k) + " " + parts.get(k).figure.describe())
                .collect(Collectors.joining("\n"));
    }
}
