package whittle.io.importing.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.io.importing.matrix.RoleName;

/**
 * Finds the matrices that are each of one action in a list: by a long table's column, or by a number as in P0, P1, P2. Where a
 * passive and an active matrix say all there is, no matrix keeps a {@linkplain NamedMatrix#action label}.
 */
final class ActionLabels {
    private static final Pattern NUMBERED = Pattern.compile("(.*?\\D)[ _]?(0|[1-9]\\d?)");
    private static final Set<Role> OF_AN_ACTION = Set.of(Role.TRANSITION, Role.OBSERVATION, Role.REWARD, Role.FEEDBACK);

    private ActionLabels() {}

    static List<NamedMatrix> rewrite(List<NamedMatrix> given) {
        boolean tabled = given.stream().anyMatch(array -> array.is(Role.OBSERVATION) && array.isOfAction())
                || given.stream()
                        .filter(NamedMatrix::isOfAction)
                        .collect(Collectors.groupingBy(
                                array -> array.group() + " " + array.name(),
                                Collectors.mapping(NamedMatrix::action, Collectors.toSet())))
                        .values()
                        .stream()
                        .anyMatch(labels -> labels.size() > 2);
        List<NamedMatrix> arrays = !tabled
                ? given.stream().map(array -> array.ofAction("")).toList()
                : given.stream()
                        .map(array ->
                                array.isOfAction() ? array.named(array.name().replaceFirst("[01]$", "")) : array)
                        .toList();
        List<NamedMatrix> numbered =
                arrays.stream().map(array -> numbered(array).orElse(array)).toList();
        if (!actions(arrays).isEmpty() || !countActions(arrays, numbered, tabled)) {
            return arrays;
        }
        return numbered.stream()
                .sorted(Comparator.comparing(array -> array.is(Role.TRANSITION) ? Integer.parseInt(array.action()) : 0))
                .toList();
    }

    /** The labels of the transitions, in order; none unless the arms list their actions. */
    static List<String> actions(List<NamedMatrix> arrays) {
        return arrays.stream()
                .filter(array -> array.isOfAction() && array.is(Role.TRANSITION))
                .map(NamedMatrix::action)
                .distinct()
                .toList();
    }

    private static Optional<NamedMatrix> numbered(NamedMatrix array) {
        Matcher name = NUMBERED.matcher(array.name());
        return array.isOfAction()
                        || !name.matches()
                        || !RoleName.parse(name.group(1))
                                .map(stem -> OF_AN_ACTION.contains(stem.role()))
                                .orElse(name.group(1).equals("C"))
                ? Optional.empty()
                : Optional.of(array.named(name.group(1)).ofAction(name.group(2)));
    }

    /** Numbers count arms as often as actions, so it takes the actions' costs, or one arm's P0, P1 and P2 with no E0. */
    private static boolean countActions(List<NamedMatrix> arrays, List<NamedMatrix> numbered, boolean tabled) {
        List<Integer> numbers =
                actions(numbered).stream().map(Integer::valueOf).sorted().toList();
        int costs = ActionCosts.count(arrays);
        int first = costs > 2 && costs == numbers.size() && numbers.get(0) == 1 ? 1 : 0;
        boolean counted = numbers.size() > 1
                && numbers.equals(
                        IntStream.range(first, first + numbers.size()).boxed().toList())
                && numbered.stream()
                        .noneMatch(array -> array.is(Role.PASSIVE_TRANSITION)
                                || (array.is(Role.TRANSITION) && !array.isOfAction()));
        if (!counted || tabled) {
            return counted;
        }
        if (costs > 0) {
            // Beside P0 and P1 alone, a bare E or R is the active action's.
            return numbers.size() > 2
                    || numbered.stream()
                            .allMatch(array -> array.isOfAction()
                                    || array.role()
                                            .filter(OF_AN_ACTION::contains)
                                            .isEmpty());
        }
        return numbers.size() > 2
                && arrays.stream().anyMatch(array -> array.name().matches("[Pp]_?0"))
                && numbered.stream()
                        .noneMatch(array -> array.isOfAction()
                                && (array.pages().size() > 1 || !array.arm().isEmpty()))
                && numbered.stream().noneMatch(array -> array.isOfAction() && array.is(Role.OBSERVATION));
    }
}
