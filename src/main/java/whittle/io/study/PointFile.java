package whittle.io.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import whittle.model.InvalidInputException;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.simulation.Estimate;
import whittle.study.experiment.Column;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Series;
import whittle.study.experiment.Study;

/** One finished point as JSON. Every number reads back exactly. */
final class PointFile {
    private static final ObjectMapper JSON = new ObjectMapper();

    private PointFile() {}

    static byte[] encode(Study study, PointResult result) throws IOException {
        ObjectNode root = JSON.createObjectNode()
                .put("fingerprint", study.fingerprint())
                .put("point", result.point() + 1)
                .put("place", study.describe(result.point()))
                .put("status", result.status().key())
                .put("note", result.note());
        ObjectNode values = root.putObject("values");
        for (Column column : study.valueColumns()) {
            Object cell = result.values().get(column.key());
            if (cell instanceof Estimate estimate) {
                values.putObject(column.key())
                        .put("mean", estimate.mean())
                        .put("standardError", estimate.standardError())
                        .put("samples", estimate.samples());
            } else if (cell != null) {
                values.putPOJO(column.key(), cell);
            }
        }
        ArrayNode curves = root.putArray("curves");
        for (Series series : result.curves()) {
            ObjectNode curve = curves.addObject().put("name", series.name());
            if (series.policy() != null) {
                curve.put("policy", series.policy().key())
                        .put("slot", series.policy().slot());
            }
            ArrayNode marks = curve.putArray("marks");
            series.marks()
                    .forEach(mark -> marks.addArray()
                            .add(mark.x())
                            .add(mark.y())
                            .add(mark.low())
                            .add(mark.high()));
        }
        return JSON.writeValueAsBytes(root);
    }

    /** Empty if the content is damaged, or is not this point of this study. */
    static Optional<PointResult> decode(Study study, int point, byte[] content) throws IOException {
        return decode(study.fingerprint(), content, values -> {
                    Map<String, Object> cells = new HashMap<>();
                    for (Column column : study.valueColumns()) {
                        values.find(column.key()).ifPresent(cell -> cells.put(column.key(), cell(column.type(), cell)));
                    }
                    return cells;
                })
                .map(SavedStudy.Point::result)
                .filter(result -> result.point() == point);
    }

    /** The same for a study of which only the fingerprint is known. */
    static Optional<SavedStudy.Point> decode(String fingerprint, byte[] content) throws IOException {
        return decode(fingerprint, content, values -> {
            Map<String, Object> cells = new HashMap<>();
            values.node()
                    .fieldNames()
                    .forEachRemaining(key ->
                            cells.put(key, cell(typeOf(values.get(key).node()), values.get(key))));
            return cells;
        });
    }

    private static Column.Type typeOf(JsonNode cell) {
        if (cell.isNumber()) {
            return cell.isIntegralNumber() ? Column.Type.INTEGER : Column.Type.REAL;
        }
        return cell.isObject() ? Column.Type.ESTIMATE : Column.Type.TEXT;
    }

    private static Optional<SavedStudy.Point> decode(
            String fingerprint, byte[] content, Function<JsonValue, Map<String, Object>> cells) throws IOException {
        try {
            JsonValue root = new JsonValue(JSON.readTree(content), "", "");
            if (!root.get("fingerprint").text().equals(fingerprint)) {
                return Optional.empty();
            }
            int point = root.get("point").integer() - 1;
            Map<String, Object> values = cells.apply(root.get("values"));
            List<Series> curves = root.get("curves").items("curve").stream()
                    .map(PointFile::curve)
                    .toList();
            String status = root.get("status").text();
            String note = root.get("note").text();
            String place = root.get("place").text();
            return Arrays.stream(PointResult.Status.values())
                    .filter(known -> known.key().equals(status))
                    .findFirst()
                    .map(known -> new SavedStudy.Point(place, new PointResult(point, known, values, curves, note)));
        } catch (JsonProcessingException | CharConversionException | InvalidInputException damaged) {
            return Optional.empty();
        }
    }

    private static Object cell(Column.Type type, JsonValue value) {
        return switch (type) {
            case TEXT -> value.text();
            case INTEGER -> value.whole();
            case REAL -> value.number();
            case ESTIMATE ->
                new Estimate(
                        value.get("mean").number(),
                        value.get("standardError").number(),
                        value.get("samples").integer());
        };
    }

    private static Series curve(JsonValue value) {
        return new Series(
                value.get("name").text(),
                value.find("policy").map(key -> policy(key, value)).orElse(null),
                value.get("marks").items("mark").stream().map(PointFile::mark).toList());
    }

    private static PolicyId policy(JsonValue key, JsonValue curve) {
        return curve.find("slot")
                .map(slot -> new PolicyId(key.text(), curve.get("name").text(), slot.integer()))
                .orElseGet(() -> PolicyId.of(key.choice(PolicyKind.class)));
    }

    private static Series.Mark mark(JsonValue value) {
        double[] numbers =
                value.items("number").stream().mapToDouble(JsonValue::number).toArray();
        if (numbers.length != 4) {
            throw value.error("must be four numbers", "");
        }
        return new Series.Mark(numbers[0], numbers[1], numbers[2], numbers[3]);
    }
}
