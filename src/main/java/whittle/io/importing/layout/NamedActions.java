package whittle.io.importing.layout;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import whittle.io.importing.matrix.ActionNames;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.io.text.Excerpt;

/** Reads a model that has a sheet, file, struct or variable for each action, named passive and active or the like. */
final class NamedActions {
    private static final Pattern ACTION = Pattern.compile("(?:^| )(passive|active)(?: |$)");

    private NamedActions() {}

    static List<NamedMatrix> rewrite(List<NamedMatrix> given, Set<String> notes) {
        List<NamedMatrix> arrays = withinArms(given, notes);
        List<String> holders = arrays.stream()
                .map(NamedActions::holder)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        OptionalInt active = ActionNames.active(holders);
        if (active.isEmpty()) {
            return arrays;
        }
        notes.add("Took " + Excerpt.of(holders.get(active.getAsInt())) + " and "
                + Excerpt.of(holders.get(1 - active.getAsInt())) + " for the active and the passive action.");
        return arrays.stream()
                .map(array -> {
                    Role role = array.role().orElse(Role.TRANSITION);
                    if (holder(array).isEmpty() || (role != Role.TRANSITION && role != Role.REWARD)) {
                        return holder(array).isEmpty()
                                ? array
                                : array.ungrouped().named(role.name());
                    }
                    return array.ungrouped()
                            .named((role == Role.REWARD ? "R" : "P")
                                    + (holder(array).equals(holders.get(active.getAsInt())) ? 1 : 0));
                })
                .toList();
    }

    /** Structs called passive and active inside that of an arm, as in arms(1).passive.P. */
    private static List<NamedMatrix> withinArms(List<NamedMatrix> arrays, Set<String> notes) {
        Set<String> groups = arrays.stream().map(NamedMatrix::group).collect(Collectors.toSet());
        return arrays.stream()
                .map(array -> {
                    Matcher word = ACTION.matcher(array.group());
                    String arm = word.replaceFirst(" ").strip();
                    if (arm.isEmpty() || !word.reset().find() || array.role().isEmpty()) {
                        return array;
                    }
                    String action = word.group(1);
                    if (!groups.contains(
                            array.group().replace(action, action.equals("active") ? "passive" : "active"))) {
                        return array;
                    }
                    notes.add("Took passive and active for the two actions of one arm.");
                    return array.ungrouped().named(action + "_" + array.name()).within(arm);
                })
                .toList();
    }

    /** What would name its arm, or its own name if that is an action's. */
    private static String holder(NamedMatrix array) {
        if (array.is(Role.DISCOUNT) || array.is(Role.ACTIVE_ARMS)) {
            return "";
        }
        return array.role().isPresent()
                ? array.arm()
                : ActionNames.is(array.name(), ActionNames.PASSIVE + "|" + ActionNames.ACTIVE) && !array.isScalar()
                        ? array.name()
                        : "";
    }
}
