package whittle.io.study;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import whittle.model.Keyed;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.simulation.Estimate;
import whittle.study.experiment.Column;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Series;
import whittle.study.experiment.Study;

/** Writes and reads one finished point of a study as JSON. Every number reads back exactly. */
final class PointFile {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    /** The file's keys. One that is missing or null makes the file damaged. */
    private record Content(
            String fingerprint,
            int point,
            String place,
            String status,
            String note,
            Map<String, JsonNode> values,
            List<CurveContent> curves) {}

    /** Release 1.0 wrote no slot, since it had only the built-in policies. */
    private record CurveContent(
            String name,
            @JsonSetter(nulls = Nulls.SET) @Nullable String policy,
            @JsonSetter(nulls = Nulls.SET) @Nullable Integer slot,
            List<List<Double>> marks) {}

    private PointFile() {}

    static byte[] encode(Study study, PointResult result) throws IOException {
        return JSON.writeValueAsBytes(tree(study, result));
    }

    static JsonNode tree(Study study, PointResult result) {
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
                values.set(column.key(), JSON.valueToTree(cell));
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
        return root;
    }

    /** Empty if the content is damaged, or is not this point of this study. */
    static Optional<PointResult> decode(Study study, int point, byte[] content) throws IOException {
        Map<String, Column.Type> types =
                study.valueColumns().stream().collect(Collectors.toMap(Column::key, Column::type));
        return decode(study.fingerprint(), content, (key, cell) -> Optional.ofNullable(types.get(key)))
                .map(SavedStudy.Point::result)
                .filter(result -> result.point() == point);
    }

    /** The same for a study of which only the fingerprint is known. */
    static Optional<SavedStudy.Point> decode(String fingerprint, byte[] content) throws IOException {
        return decode(fingerprint, content, (key, cell) -> Optional.of(typeOf(cell)));
    }

    private static Column.Type typeOf(JsonNode cell) {
        if (cell.isNumber()) {
            return cell.isIntegralNumber() ? Column.Type.INTEGER : Column.Type.REAL;
        }
        return cell.isObject() ? Column.Type.ESTIMATE : Column.Type.TEXT;
    }

    /** @param types the type in which a value is wanted, if it is wanted at all */
    private static Optional<SavedStudy.Point> decode(
            String fingerprint, byte[] content, BiFunction<String, JsonNode, Optional<Column.Type>> types)
            throws IOException {
        try {
            Content saved = JSON.readValue(content, Content.class);
            if (saved == null || !saved.fingerprint.equals(fingerprint)) {
                return Optional.empty();
            }
            Map<String, Object> values = new HashMap<>();
            saved.values.forEach((key, cell) ->
                    types.apply(key, cell).ifPresent(type -> values.put(key, cell(type, cell))));
            List<Series> curves = saved.curves.stream().map(PointFile::curve).toList();
            return Arrays.stream(PointResult.Status.values())
                    .filter(known -> known.key().equals(saved.status))
                    .findFirst()
                    .map(known -> new SavedStudy.Point(
                            saved.place, new PointResult(saved.point - 1, known, values, curves, saved.note)));
        } catch (JsonProcessingException | CharConversionException | IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    private static Object cell(Column.Type type, JsonNode cell) {
        if (cell.isNull() || cell.isTextual() != (type == Column.Type.TEXT)) {
            throw new IllegalArgumentException("a cell is not of its column's type");
        }
        return switch (type) {
            case TEXT -> cell.textValue();
            case INTEGER -> JSON.convertValue(cell, Long.class);
            case REAL -> JSON.convertValue(cell, Double.class);
            case ESTIMATE -> JSON.convertValue(cell, Estimate.class);
        };
    }

    private static Series curve(CurveContent curve) {
        PolicyId policy = null;
        if (curve.policy != null) {
            policy = curve.slot != null
                    ? new PolicyId(curve.policy, curve.name, curve.slot)
                    : PolicyId.of(
                            Keyed.find(PolicyKind.class, curve.policy).orElseThrow(IllegalArgumentException::new));
        }
        return new Series(
                curve.name, policy, curve.marks.stream().map(PointFile::mark).toList());
    }

    private static Series.Mark mark(List<Double> numbers) {
        if (numbers.size() != 4) {
            throw new IllegalArgumentException("a mark has four numbers");
        }
        return new Series.Mark(numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3));
    }
}
