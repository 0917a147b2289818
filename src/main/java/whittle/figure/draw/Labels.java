package whittle.figure.draw;

import java.util.stream.Collectors;
import whittle.model.Arm;

/**
 * The texts around a figure. An empty one takes no room.
 *
 * @param scale the label of the colour bar, if there is one
 */
public record Labels(String title, String x, String y, String scale) {
    /** The names of an arm's states and observations, one on each line. */
    public static String names(Arm arm) {
        return String.join("\n", arm.states()) + "\n" + String.join("\n", arm.observations())
                + arm.actions().stream().map(action -> "\n" + action.name()).collect(Collectors.joining());
    }

    /** One on each line. */
    public String texts() {
        return String.join("\n", title, x, y, scale);
    }

    public Labels withTitle(String value) {
        return new Labels(value, x, y, scale);
    }
}
