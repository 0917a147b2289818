package whittle.io.importing.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.io.text.Excerpt;
import whittle.model.Arm;
import whittle.model.InvalidInputException;

/** The costs that a budget pays for each action. Other costs are negative rewards: see {@link CostLayout}. */
final class ActionCosts {
    private ActionCosts() {}

    /** The most actions that costs are given for; 0 if there are none. */
    static int count(List<NamedMatrix> arrays) {
        return ArrayLayouts.withRole(arrays, Role.ACTION_COSTS).stream()
                .mapToInt(costs -> costs.vector().length)
                .max()
                .orElse(0);
    }

    /** Beside a list of as many actions, a vector called costs is theirs. So is C or cost, unless it could be by state. */
    static List<NamedMatrix> rewrite(List<NamedMatrix> arrays, ArrayLayouts context) {
        List<NamedMatrix> rewritten = new ArrayList<>();
        for (NamedMatrix array : arrays) {
            int length = array.isOfAction()
                            || !array.name().matches("(?i)c|costs?|action_?costs?")
                            || array.role().isPresent()
                    ? 0
                    : array.vector().length;
            List<Integer> states = length < 2 ? List.of() : TransitionAxes.statesIfListing(length, arrays, context);
            if (states.isEmpty() || (states.contains(length) && array.name().matches("(?i)c|cost"))) {
                rewritten.add(array);
            } else if (count(arrays) == 0) {
                context.notes().add("Took " + Excerpt.of(array.name()) + " for the cost of each action.");
                rewritten.add(array.asActionCosts());
            } else {
                context.notes().add("Skipped " + array + ", since the costs of the actions are given besides.");
            }
        }
        return rewritten;
    }

    /** One for each action, in the order of the source. */
    static double[] of(NamedMatrix given, int actions) {
        double[] costs = given.vector();
        if (costs.length != actions) {
            throw new InvalidInputException(given.origin() + ": there must be a cost for each of the " + actions
                    + " actions, the rest included, not " + costs.length + ".");
        }
        if (DoubleStream.of(costs).min().orElseThrow() != 0) {
            throw new InvalidInputException(given.origin()
                    + ": one action is the rest, which must cost 0, and none may cost less or lack a cost.");
        }
        return costs;
    }

    /** A passive and an active action at these costs. The arm lists them unless acting costs 1. */
    static Arm applied(Arm arm, NamedMatrix given, AxesChoice transitions) {
        double[] costs = of(given, 2);
        if (costs[0] > 0 && !(transitions.hasActions() && transitions.active() == 0)) {
            throw new InvalidInputException(
                    given.origin() + ": the first action is taken for the rest, so its cost of 0"
                            + " must come first. If an axis begins with the active action, say so too.");
        }
        double cost = Math.max(costs[0], costs[1]);
        Arm listed = arm.listed();
        return cost == 1 ? arm : listed.withAction(1, listed.action(1).withCost(cost));
    }
}
