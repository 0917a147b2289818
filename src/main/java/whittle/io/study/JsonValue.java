package whittle.io.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Problem;

/** A part of a JSON document that knows its place, and names it when it is not what was asked for. */
record JsonValue(JsonNode node, String key, String source) {
    private static final int QUOTED = 40;

    /** Requires an object with no other keys than these. */
    JsonValue object(String... known) {
        require(node.isObject(), "an object in braces");
        node.fieldNames().forEachRemaining(name -> {
            if (!List.of(known).contains(name)) {
                throw error("unknown key \"" + shortened(name) + "\"", "Choose from " + String.join(", ", known) + ".");
            }
        });
        return this;
    }

    Optional<JsonValue> find(String name) {
        return Optional.ofNullable(node.get(name))
                .map(child -> new JsonValue(child, key.isEmpty() ? name : key + "." + name, source));
    }

    JsonValue get(String name) {
        return find(name).orElseThrow(() -> error("the key \"" + name + "\" is missing", "Add it."));
    }

    /** The items of a list, which messages call by the given word and their number. */
    List<JsonValue> items(String word) {
        require(node.isArray(), "a list in square brackets");
        List<JsonValue> items = new ArrayList<>();
        node.forEach(item -> items.add(new JsonValue(item, word + " " + (items.size() + 1), source)));
        return items;
    }

    String text() {
        require(node.isTextual(), "text in double quotes");
        return node.textValue();
    }

    boolean flag() {
        require(node.isBoolean(), "true or false");
        return node.booleanValue();
    }

    double number() {
        require(node.isNumber() && Double.isFinite(node.doubleValue()), "a number");
        return node.doubleValue();
    }

    long whole() {
        require(node.canConvertToExactIntegral() && node.canConvertToLong(), "a whole number below 2^63");
        return node.longValue();
    }

    int integer() {
        require(node.canConvertToExactIntegral() && node.canConvertToInt(), "a whole number below 2^31");
        return node.intValue();
    }

    <E extends Enum<E> & Keyed> E choice(Class<E> type) {
        return Keyed.find(type, text())
                .orElseThrow(() ->
                        error("unknown value " + shortened(node.toString()), "Choose from " + Keyed.keys(type) + "."));
    }

    private void require(boolean holds, String wanted) {
        if (!holds) {
            throw error("must be " + wanted + ", not " + shortened(node.toString()), "");
        }
    }

    private static String shortened(String text) {
        return text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text;
    }

    InvalidInputException error(String fault, String advice) {
        return new InvalidInputException(Problem.of(key, (fault + " (" + source + "). " + advice).strip()));
    }
}
