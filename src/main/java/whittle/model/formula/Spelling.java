package whittle.model.formula;

import java.util.List;
import java.util.Locale;

/** Suggests what a misspelt word was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** A sentence with the closest known word, or with all of them if none is close. */
    public static String advice(String word, List<String> known) {
        String closest = "";
        int least = Math.min(4, 1 + (word.length() + 1) / 3);
        for (String candidate : known) {
            if (Math.abs(candidate.length() - word.length()) < least && word.length() < 100) {
                int distance = distance(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                if (distance < least) {
                    least = distance;
                    closest = candidate;
                }
            }
        }
        if (!closest.isEmpty()) {
            return "Did you mean \"" + closest + "\"?";
        }
        return "Choose from " + String.join(", ", known.subList(0, Math.min(20, known.size())))
                + (known.size() > 20 ? " and so on." : ".");
    }

    /** A refusal of a name in a formula, with no full stop at its end. */
    static String unknown(String word, List<String> known) {
        return "\"" + word + "\" is unknown. " + advice(word, known).replaceFirst("\\.$", "");
    }

    /** A refusal of a name that is not among a project's variables, with no full stop at its end. */
    public static String noVariable(String word, List<String> variables) {
        return "no variable is called \"" + word + "\""
                + (variables.isEmpty() ? "" : ". " + advice(word, variables).replaceFirst("\\.$", ""));
    }

    // Levenshtein distance, one row at a time.
    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
