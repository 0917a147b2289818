package whittle.io.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whittle.model.InvalidInputException;
import whittle.model.Project;

/** The items of a results file in format 2, in their order. */
record SavedItems(List<Entry> items) {
    /**
     * One item.
     *
     * @param project the name of its entry in the archive
     */
    record Entry(
            String kind,
            String name,
            String release,
            @Nullable String project,
            JsonNode content) {
        Item<?> restored(Map<String, Project> projects, List<ItemKind<?>> kinds) {
            ItemContent saved = new ItemContent(
                    project == null ? null : Objects.requireNonNull(projects.get(project)), content, release);
            String reason = "this release does not know the kind “" + kind + "”";
            for (ItemKind<?> known : kinds) {
                try {
                    if (known.key().equals(kind)) {
                        return item(known, saved);
                    }
                } catch (RuntimeException e) {
                    reason = e instanceof InvalidInputException
                            ? String.valueOf(e.getMessage()).replaceFirst("\\.$", "")
                            : "it is not a " + kind + " that this release can read";
                }
            }
            return item(new UnreadKind(kind, reason), saved);
        }

        private <T> Item<T> item(ItemKind<T> known, ItemContent saved) {
            return new Item<>(
                    known, Objects.requireNonNull(name), known.restore(saved), Objects.requireNonNull(release));
        }
    }
}
