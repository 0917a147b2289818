package whittle.figure.draw;

/**
 * The texts around a figure. An empty one takes no room.
 *
 * @param scale the label of the colour bar, if there is one
 */
public record Labels(String title, String x, String y, String scale) {
    public Labels withTitle(String value) {
        return new Labels(value, x, y, scale);
    }
}
