package whittle.io.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whittle.model.Project;
import whittle.model.Version;

/**
 * An item as the file has it: some JSON, and the project that made it if it needs one.
 *
 * @param release the one that computed it
 */
public record ItemContent(@Nullable Project madeBy, JsonNode json, String release) {
    /** From a record of numbers, text, {@code Values}, lists, maps, JSON nodes and further records. */
    public static ItemContent of(@Nullable Project madeBy, Object record) {
        return new ItemContent(madeBy, ResultsJson.MAPPER.valueToTree(record), Version.current());
    }

    /** The record again. Keys that it lacks are passed over, and components that the file lacks are null or zero. */
    public <R> R as(Class<R> record) {
        return ResultsJson.MAPPER.convertValue(json, record);
    }

    public Project project() {
        return Objects.requireNonNull(madeBy, "it names no project");
    }
}
