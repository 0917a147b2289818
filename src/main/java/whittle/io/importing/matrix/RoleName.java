package whittle.io.importing.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A name such as {@code channel_P} or "Transition matrix", split into its role and the arm that the rest names. */
public record RoleName(Role role, String arm) {
    private static final Pattern WORD = Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})|\\p{L}+|\\d+");
    private static final Pattern EDGES = Pattern.compile("^[^\\p{L}\\d]+|[^\\p{L}\\d]+$");
    private static final Set<String> FILLERS = Set.of("matrix", "matrices", "vector", "probabilities", "probability");
    private static final int LONGEST = 200;

    public static Optional<RoleName> parse(String name) {
        if (name.length() > LONGEST) {
            return Optional.empty();
        }
        List<MatchResult> words = new ArrayList<>(WORD.matcher(name).results().toList());
        words.removeIf(word -> FILLERS.contains(lower(word)));
        Role whole = role(words);
        if (whole != null) {
            return Optional.of(new RoleName(whole, ""));
        }
        boolean passive = words.removeIf(word -> lower(word).equals("passive"));
        words.removeIf(word -> lower(word).equals("active"));
        int n = words.size();
        for (int length = Math.min(2, n); length >= 1; length--) {
            for (boolean atEnd : new boolean[] {true, false}) {
                List<MatchResult> match = atEnd ? words.subList(n - length, n) : words.subList(0, length);
                List<MatchResult> rest = atEnd ? words.subList(0, n - length) : words.subList(length, n);
                Role role = role(match);
                if (role != null) {
                    // In "Transition P" the rest only repeats the role.
                    String arm = rest.isEmpty() || role(rest) != null
                            ? ""
                            : name.substring(
                                    rest.get(0).start(),
                                    rest.get(rest.size() - 1).end());
                    return Optional.of(new RoleName(passive ? passive(role) : role, arm));
                }
            }
        }
        return Optional.empty();
    }

    /** The role, if the name says nothing else. */
    public static Optional<Role> exactly(String name) {
        return parse(name).filter(parsed -> parsed.arm.isEmpty()).map(RoleName::role);
    }

    /** Whether it names the actions' costs, which an arm with two actions can do without. */
    public static boolean isActionCosts(String name) {
        return parse(name).filter(parsed -> parsed.role == Role.ACTION_COSTS).isPresent();
    }

    /** A title without the punctuation around it, as in {@code # P =}. */
    public static String trim(String title) {
        return title.length() > LONGEST ? "" : EDGES.matcher(title).replaceAll("");
    }

    private static Role passive(Role role) {
        return role == Role.TRANSITION ? Role.PASSIVE_TRANSITION : role == Role.REWARD ? Role.PASSIVE_REWARD : role;
    }

    private static @Nullable Role role(List<MatchResult> words) {
        StringBuilder joined = new StringBuilder();
        words.forEach(word -> joined.append(lower(word)));
        return Role.called(joined.toString());
    }

    private static String lower(MatchResult word) {
        return word.group().toLowerCase(Locale.ROOT);
    }
}
