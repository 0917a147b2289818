package whittle.io.importing.matrix;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Recognises the words that people use for the passive and the active action. */
public final class ActionNames {
    public static final String PASSIVE =
            "passive|rest(ing)?|idle|wait|no|none|false|off|control|no ?_?(action|op|call)|a0|action ?_?0";
    public static final String ACTIVE =
            "active|act(ing)?|yes|true|on|pull|call|treat(ed|ment)?|interven(e|tion)|a1|action ?_?1";

    private ActionNames() {}

    /** Which of two labels is the active one, if they are words for the two actions. */
    public static OptionalInt active(List<String> labels) {
        return IntStream.range(0, labels.size() == 2 ? 2 : 0)
                .filter(k -> is(labels.get(k), ACTIVE) && is(labels.get(1 - k), PASSIVE))
                .findFirst();
    }

    public static boolean is(String label, String words) {
        return label.toLowerCase(Locale.ROOT).matches(words);
    }
}
