package whittle.io.importing.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.io.importing.matrix.RoleName;
import whittle.io.text.Excerpt;

/** Turns costs into rewards. If a reward is given too, the cost may be that of a budget, and is left alone. */
final class CostLayout {
    private static final Pattern WORD =
            Pattern.compile("(?:(?<![A-Za-z])[Cc]ost|Cost|COST)[sS]?(?![a-z])|^[Cc](?=_?(?:[01]|passive|active)?$)");

    private CostLayout() {}

    static List<NamedMatrix> rewrite(List<NamedMatrix> arrays, Set<String> notes) {
        boolean rewarded = arrays.stream()
                .anyMatch(array -> !array.isScalar() && (array.is(Role.REWARD) || array.is(Role.PASSIVE_REWARD)));
        List<NamedMatrix> rewritten = new ArrayList<>();
        for (NamedMatrix array : arrays) {
            Matcher word = WORD.matcher(array.name());
            if (array.role().isPresent() || array.isScalar() || !word.find() || arrays.size() == 1) {
                rewritten.add(array);
            } else if (rewarded && RoleName.isActionCosts(array.name())) {
                notes.add("Skipped " + array + ", because it is not one cost for each action, with a 0 for the rest."
                        + " If it belongs to the reward, subtract it first.");
            } else if (rewarded) {
                notes.add("The cost " + Excerpt.of(array.name())
                        + " was not used, since there is a reward. If it belongs to the reward, subtract it first."
                        + (array.vector().length > 0 && !array.isOfAction()
                                ? " If it is the cost of each action, call it action_costs."
                                : ""));
            } else {
                notes.add("Took " + Excerpt.of(array.name()) + " for a cost, so the reward is its negative.");
                rewritten.add(array.negated().named(word.replaceFirst("R")));
            }
        }
        return rewritten;
    }
}
