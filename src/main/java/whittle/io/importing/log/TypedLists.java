package whittle.io.importing.log;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.io.text.Excerpt;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.model.Limits;

/** Parses the lists of words or numbers that are typed after a flag or into a field. */
public final class TypedLists {
    private TypedLists() {}

    /** Parted by commas, semicolons, tabs or line breaks. */
    public static List<String> words(String text) {
        return Arrays.stream(text.split("[,;\\t\\r\\n]"))
                .map(String::strip)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Where semicolons part them, commas are decimal marks. */
    private static List<String> items(String text) {
        return Arrays.stream(text.split(text.contains(";") ? ";" : ","))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    public static List<Double> numbers(String text) {
        return items(text).stream()
                .flatMap(item -> Arrays.stream(item.split("\\s+")))
                .map(NumberText::parse)
                .toList();
    }

    /** A number for each observation: all in their order, or each after its name, as in {@code poor=0, good=1}. Blank text gives none. */
    public static List<Double> rewards(String text, List<String> observations) {
        String wanted = "Give a reward for each observation, as in "
                + IntStream.range(0, observations.size())
                        .mapToObj(j -> observations.get(j) + "=" + j)
                        .collect(Collectors.joining(", "))
                + ".";
        if (!text.contains("=")) {
            List<Double> given = numbers(text);
            if (!given.isEmpty() && given.size() != observations.size()) {
                throw new InvalidInputException(wanted);
            }
            return given;
        }
        Map<String, Double> named = new HashMap<>();
        for (String item : items(text)) {
            int sign = item.lastIndexOf('=');
            String name = item.substring(0, Math.max(0, sign)).strip();
            if (!observations.contains(name) || named.put(name, NumberText.parse(item.substring(sign + 1))) != null) {
                throw new InvalidInputException(
                        Excerpt.of(item) + " names no observation, or one that has a reward already. " + wanted);
            }
        }
        if (named.size() < observations.size()) {
            throw new InvalidInputException(wanted);
        }
        return observations.stream()
                .map(name -> Objects.requireNonNull(named.get(name)))
                .toList();
    }

    /** Costs by name, in the order in which they are typed, as in {@code text=1, visit=5}. */
    static Map<String, Double> costs(String text) {
        Map<String, Double> costs = new LinkedHashMap<>();
        for (String item : items(text)) {
            int sign = item.lastIndexOf('=');
            String name = item.substring(0, Math.max(0, sign)).strip();
            double cost = name.isEmpty() ? Double.NaN : NumberText.parse(item.substring(sign + 1));
            if (!(cost >= 0 && cost <= Limits.REWARD) || costs.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
                throw new InvalidInputException(Excerpt.of(item)
                        + " does not give another action a cost of 0 or more. Write them as in text=1, visit=5.");
            }
            costs.put(name, cost);
        }
        return costs;
    }
}
