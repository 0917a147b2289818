package whittle.figure.kept;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Origin;
import whittle.figure.page.PageChoices;
import whittle.io.ProjectFile;
import whittle.io.results.Item;
import whittle.io.results.ItemContent;
import whittle.io.results.ItemKind;
import whittle.io.results.ResultsFile;
import whittle.io.results.UnreadKind;
import whittle.io.study.StudyKind;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.Version;
import whittle.model.settings.FigureOption;

/** Kept figures and panels in the results file. The components of the records here are its keys. */
public final class FigureItemKind implements ItemKind<FigureItem> {
    public static final FigureItemKind FIGURE = new FigureItemKind();

    private FigureItemKind() {}

    /** Either a figure, whose project is the item's, or panels. */
    record Saved(@Nullable SavedFigure figure, @Nullable List<SavedPanel> panels, Map<String, String> choices) {}

    record SavedPanel(String name, String project, SavedFigure figure, Map<String, String> choices) {}

    record SavedFigure(
            String id,
            String kind,
            Map<Origin.Flag, String> flags,
            @Nullable SavedChart chart,
            @Nullable JsonNode study) {
        static SavedFigure of(KeptFigure kept) {
            return new SavedFigure(
                    kept.id(),
                    kept.origin().kind(),
                    kept.origin().flags(),
                    kept.chart().map(SavedChart::of).orElse(null),
                    kept.origin()
                            .study()
                            .map(own -> StudyKind.STUDY.save(own).json())
                            .orElse(null));
        }

        KeptFigure restored(Project project, Map<String, String> choices) {
            Origin origin = new Origin(
                    project,
                    Objects.requireNonNull(kind),
                    flags,
                    Optional.ofNullable(study)
                            .filter(JsonNode::isObject)
                            .map(json -> StudyKind.STUDY.restore(new ItemContent(project, json, Version.current()))));
            origin.arms()
                    .forEach(entry -> Objects.checkIndex(entry, project.arms().size()));
            return new KeptFigure(
                    Objects.requireNonNull(id),
                    origin,
                    Optional.ofNullable(chart).map(saved -> saved.restored().from(origin)),
                    readChoices(choices));
        }
    }

    record SavedChart(
            String key,
            List<String> labels,
            ChartFigure.Marks marks,
            List<SavedSeries> series,
            Set<ChartFigure.Trait> traits,
            List<String> categories,
            Map<String, Double> rules,
            List<String> provenance) {
        static SavedChart of(ChartFigure chart) {
            Labels labels = chart.labels();
            return new SavedChart(
                    chart.key(),
                    List.of(labels.title(), labels.x(), labels.y()),
                    chart.marks(),
                    chart.series().stream().map(SavedSeries::of).toList(),
                    chart.traits(),
                    chart.categories(),
                    chart.rules(),
                    chart.provenance());
        }

        ChartFigure restored() {
            return new ChartFigure(
                    key,
                    new Labels(labels.get(0), labels.get(1), labels.get(2), ""),
                    Objects.requireNonNull(marks),
                    series.stream().map(SavedSeries::restored).toList(),
                    Set.copyOf(traits),
                    List.copyOf(categories),
                    Map.copyOf(rules),
                    List.copyOf(provenance));
        }
    }

    record SavedSeries(
            String name,
            int slot,
            Values x,
            Values y,
            Values low,
            Values high,
            boolean faded,
            Trace.@Nullable Role role) {
        static SavedSeries of(Trace one) {
            return new SavedSeries(
                    one.name(), one.slot(), one.x(), one.y(), one.low(), one.high(), one.faded(), one.role());
        }

        Trace restored() {
            if (slot < 0 || Stream.of(y, low, high).anyMatch(values -> values.size() != x.size())) {
                throw new InvalidInputException("its series " + name + " is damaged");
            }
            return new Trace(
                    Objects.requireNonNull(name),
                    slot,
                    x,
                    y,
                    low,
                    high,
                    faded,
                    Objects.requireNonNullElse(role, Trace.Role.PLAIN));
        }
    }

    /** The item of this name in a project's results file; or, for several names, their figures as panels. */
    public static FigureItem named(List<String> names, Path projectFile) {
        List<Item<?>> all = ResultsFile.read(projectFile, List.of(FIGURE)).items().stream()
                .filter(item -> item.kind().key().equals(FIGURE.key()))
                .toList();
        List<Item<FigureItem>> items = new ArrayList<>();
        for (String name : names) {
            Item<?> found = all.stream()
                    .filter(item -> item.name().equals(name.strip()))
                    .findFirst()
                    .orElseThrow(() -> new InvalidInputException("No kept figure is called " + Excerpt.of(name) + ". "
                            + (all.isEmpty()
                                    ? ResultsFile.beside(projectFile) + " holds none. Keep one in the window, and save."
                                    : all.stream()
                                            .map(item -> "“" + item.name() + "”")
                                            .collect(Collectors.joining(", ", "The project has ", ".")))));
            items.add(found.as(FIGURE)
                    .orElseThrow(() -> new InvalidInputException(
                            name + " cannot be shown: " + ((UnreadKind) found.kind()).reason() + ".")));
        }
        if (items.size() == 1) {
            return items.get(0).value();
        }
        List<KeptPanels.Part> parts = KeptPanels.partsAmong(items);
        if (parts.size() < items.size()) {
            throw new InvalidInputException("Panels cannot themselves be a panel. Name single figures.");
        }
        return KeptPanels.of(parts);
    }

    @Override
    public String key() {
        return "figure";
    }

    @Override
    public ItemContent save(FigureItem item) {
        if (item instanceof KeptFigure figure) {
            return ItemContent.of(figure.origin().project(), new Saved(SavedFigure.of(figure), null, texts(item)));
        }
        List<SavedPanel> panels = ((KeptPanels) item)
                .parts().stream()
                        .map(part -> new SavedPanel(
                                part.name(),
                                ProjectFile.toText(part.figure().origin().project()),
                                SavedFigure.of(part.figure()),
                                texts(part.figure())))
                        .toList();
        return ItemContent.of(null, new Saved(null, panels, texts(item)));
    }

    @Override
    public FigureItem restore(ItemContent content) {
        Saved saved = content.as(Saved.class);
        if (saved.figure != null) {
            return saved.figure.restored(content.project(), saved.choices);
        }
        return new KeptPanels(
                Objects.requireNonNull(saved.panels).stream()
                        .map(panel -> new KeptPanels.Part(
                                Objects.requireNonNull(panel.name),
                                panel.figure.restored(
                                        ProjectFile.parse(panel.project.getBytes(StandardCharsets.UTF_8), panel.name),
                                        panel.choices)))
                        .toList(),
                readChoices(saved.choices));
    }

    private static Map<String, String> texts(FigureItem item) {
        Map<String, String> texts = new TreeMap<>();
        item.choices().texts().forEach((option, text) -> texts.put(option.key(), text));
        return texts;
    }

    /** An item with a later release's choice is left unread, since saving it again would lose that choice. */
    private static PageChoices readChoices(Map<String, String> texts) {
        Map<FigureOption, String> choices = new EnumMap<>(FigureOption.class);
        texts.forEach((key, text) -> choices.put(
                Keyed.find(FigureOption.class, key)
                        .orElseThrow(
                                () -> new InvalidInputException("this release does not know its choice “" + key + "”")),
                text));
        return new PageChoices(choices);
    }

    @Override
    public boolean isOutOfDate(FigureItem item, Project present) {
        return item.isOutOfDate(present);
    }

    @Override
    public String describe(FigureItem item) {
        return item.describe();
    }
}
