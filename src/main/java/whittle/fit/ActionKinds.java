package whittle.fit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.Numbers;

/**
 * The kinds of action in a log, by rising cost. The first is the rest.
 *
 * @param names as the log writes them; empty where it has no single word for one
 * @param alike whether all activations count as one, so that the log says only whether an arm was active
 */
public record ActionKinds(List<String> names, List<Double> costs, boolean alike) {
    public static final ActionKinds YES_OR_NO = alike(List.of(""));

    /** A rest, and activations with these names that all count as one. */
    public static ActionKinds alike(List<String> activations) {
        List<String> names = Stream.concat(Stream.of(""), activations.stream()).toList();
        return new ActionKinds(
                names,
                IntStream.range(0, names.size())
                        .mapToObj(k -> k == 0 ? 0.0 : 1.0)
                        .toList(),
                true);
    }

    static ActionKinds of(Arm arm) {
        return arm.hasActions()
                ? new ActionKinds(
                        arm.actions().stream().map(Action::name).toList(),
                        arm.actions().stream().map(Action::cost).toList(),
                        false)
                : YES_OR_NO;
    }

    /** How many actions a fit tells apart. */
    int count() {
        return alike ? 2 : names.size();
    }

    /** The action of a model that each kind stands for: by its name, or else by its number. It is -1 if there is none. */
    public int[] placesIn(Arm model) {
        return IntStream.range(0, names.size())
                .map(kind -> placeIn(model, kind))
                .toArray();
    }

    private int placeIn(Arm model, int kind) {
        if (kind == 0 || (alike && model.actionCount() == 2)) {
            return Math.min(1, kind);
        }
        String name = names.get(kind);
        List<String> own = IntStream.range(0, model.actionCount())
                .mapToObj(a -> model.actionName(a).strip())
                .toList();
        // Numbers stand for places only if no name is itself a number.
        boolean counted = own.stream().noneMatch(text -> text.matches("\\d+"));
        return IntStream.range(0, own.size())
                .filter(a -> own.get(a).equalsIgnoreCase(name) || (counted && name.equals(String.valueOf(a))))
                .findFirst()
                .orElse(-1);
    }

    /** As they can be typed. */
    public String describe() {
        return IntStream.range(0, names.size())
                .filter(kind -> !names.get(kind).isEmpty())
                .mapToObj(kind -> names.get(kind) + "=" + Numbers.exact(costs.get(kind)))
                .collect(Collectors.joining(", "));
    }
}
