package whittle.io.importing.layout;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.model.InvalidInputException;

/** The axes of one kind of array in one import: those that the user named, and those that were possible and taken. */
public final class AxesChoice {
    private final String flag;
    private final Optional<ArrayAxes> named;
    private List<ArrayAxes> options = List.of();
    private Optional<ArrayAxes> taken = Optional.empty();
    private boolean open;
    private boolean activeFirst;

    private AxesChoice(String flag, Optional<ArrayAxes> named) {
        this.flag = flag;
        this.named = named;
    }

    public static AxesChoice ofTransitions(Optional<ArrayAxes> named) {
        return new AxesChoice("--axes", named);
    }

    public static AxesChoice ofRewards(Optional<ArrayAxes> named) {
        return new AxesChoice("--reward-axes", named);
    }

    /** For transitions whose first action is the active one. The rewards follow them. */
    public AxesChoice activeFirst(boolean value) {
        activeFirst = value;
        return this;
    }

    /** The place of the active action on its axis. */
    int active() {
        return activeFirst ? 0 : 1;
    }

    /** Whether the reading in force has an axis for the action. */
    public boolean hasActions() {
        return shown().filter(axes -> axes.has(ArrayAxes.Kind.ACTION)).isPresent();
    }

    /** Makes its messages name a control in place of the flag. */
    public AxesChoice calledInWindow(String control) {
        return new AxesChoice(control, named);
    }

    /** After an import, whether it succeeded or not: the readings that the shapes allow. */
    public List<ArrayAxes> options() {
        return options;
    }

    /** Whether the user has something to choose. */
    public boolean hasAlternatives() {
        return open || options.size() > 1;
    }

    /** Whether an import was refused for want of a choice. */
    public boolean isOpen() {
        return open;
    }

    /** The reading in force. */
    public Optional<ArrayAxes> shown() {
        return named.or(() -> taken);
    }

    Optional<ArrayAxes> taken() {
        return taken;
    }

    Optional<ArrayAxes> named() {
        return named;
    }

    String spelt(ArrayAxes axes) {
        return flag.startsWith("--") ? axes.toString() : axes.words();
    }

    /** How to ask for one of some readings. */
    String ways(List<ArrayAxes> readings) {
        return flag.startsWith("--")
                ? readings.stream().map(axes -> flag + " " + axes).collect(Collectors.joining(" or "))
                : readings.stream().map(ArrayAxes::words).collect(Collectors.joining(" or ")) + " under " + flag;
    }

    void offer(List<ArrayAxes> possible) {
        options = possible;
    }

    ArrayAxes take(ArrayAxes axes) {
        taken = Optional.of(axes);
        return axes;
    }

    /** The only candidate, or a refusal that lists them. */
    ArrayAxes only(List<ArrayAxes> candidates, NamedMatrix array) {
        if (candidates.size() != 1) {
            open = !options.isEmpty();
            throw new InvalidInputException(array.origin() + ": the axes of " + array
                    + (candidates.isEmpty()
                            ? " fit no known layout. Check its shape, or name them with " + flag + "."
                            : " can be read in " + candidates.size() + " ways. Choose " + ways(candidates) + "."));
        }
        return take(candidates.get(0));
    }

    InvalidInputException misfit(NamedMatrix array, String reason) {
        return new InvalidInputException(array.origin() + ": " + flag + " " + named.orElseThrow() + " does not fit "
                + array + ": " + reason + ".");
    }
}
