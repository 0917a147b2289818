package whittle.study.experiment;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import whittle.model.InvalidInputException;

/**
 * One of several parts of a study. The points are dealt out in turn, which spreads the costly ones.
 *
 * @param number from 1 to the count
 */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    public Shard {
        if (number < 1 || number > count) {
            throw invalid(number + "/" + count);
        }
    }

    /** Reads a text such as "2/8". */
    public static Shard parse(String text) {
        Matcher matcher = FORM.matcher(text.strip());
        if (!matcher.matches()) {
            throw invalid(text);
        }
        return new Shard(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
    }

    private static InvalidInputException invalid(String text) {
        return new InvalidInputException("'" + text + "' is not a shard. Write i/n with i from 1 to n, such as 2/8.");
    }

    List<Integer> points(Study study) {
        return IntStream.range(0, study.size())
                .filter(point -> point % count == number - 1)
                .boxed()
                .toList();
    }
}
