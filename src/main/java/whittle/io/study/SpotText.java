package whittle.io.study;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.io.text.Excerpt;
import whittle.io.text.ValueList;
import whittle.model.InvalidInputException;
import whittle.model.Values;
import whittle.study.custom.Spot;

/** The beliefs and states at which a study reads an index, as people type them: {@code 0.3 0.7; idle; 2; initial}. */
public final class SpotText {
    private SpotText() {}

    /** Reads those that semicolons separate. Whether they fit an arm is checked with the study. */
    public static List<Spot> parse(String text, List<String> stateNames) {
        return Stream.of(text.split(";", -1))
                .map(String::strip)
                .filter(word -> !word.isEmpty())
                .map(word -> one(word, stateNames))
                .toList();
    }

    private static Spot one(String word, List<String> stateNames) {
        // A name comes first, so that a state called 0 is found.
        if (stateNames.contains(word)) {
            return new Spot.State(stateNames.indexOf(word));
        }
        if (word.equals(Spot.INITIAL.text())) {
            return Spot.INITIAL;
        }
        if (word.matches("\\d{1,9}")) {
            return new Spot.State(Integer.parseInt(word) - 1);
        }
        if (!word.matches("[-+(\\[.\\d].*")) {
            throw new InvalidInputException(
                    Excerpt.of(word) + " is no state. Give its name or number, a belief like 0.3 0.7, or initial.");
        }
        List<Double> numbers = ValueList.parse(word.replaceAll("^[(\\[]|[)\\]]$", ""));
        return new Spot.Belief(Values.of(numbers.size(), numbers::get));
    }

    /** A text that reads back as these spots, with states by name where that is safe. */
    public static String text(List<Spot> spots, List<String> stateNames) {
        return spots.stream().map(spot -> text(spot, stateNames)).collect(Collectors.joining("; "));
    }

    private static String text(Spot spot, List<String> stateNames) {
        if (spot instanceof Spot.State at && at.state() >= 0 && at.state() < stateNames.size()) {
            String name = stateNames.get(at.state());
            if (!name.isBlank()
                    && name.equals(name.strip())
                    && !name.contains(";")
                    && one(name, stateNames).equals(at)) {
                return name;
            }
        }
        return spot.text();
    }
}
