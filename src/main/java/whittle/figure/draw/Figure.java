package whittle.figure.draw;

import java.awt.Graphics2D;
import java.util.List;
import java.util.Optional;
import whittle.io.table.Table;
import whittle.model.Progress;
import whittle.model.settings.FigureOption;

/** A picture of results, with the numbers behind it. It is immutable, so any thread may draw it. */
public interface Figure {
    /** The key under which a project saves the author's choices for this figure. */
    String key();

    /** What it was made from. A figure that cannot say is not offered for keeping. */
    default Optional<Origin> origin() {
        return Optional.empty();
    }

    /** Whether this option has any effect on this figure. */
    default boolean offers(FigureOption option) {
        return switch (option) {
            case X_LABEL -> !labels().x().isEmpty();
            case Y_LABEL -> !labels().y().isEmpty();
            case SCALE_LABEL -> !labels().scale().isEmpty();
            case PRESET, WIDTH, HEIGHT, FONT_SIZE, DPI, GREYSCALE, SERIF, TITLE -> true;
            default -> false;
        };
    }

    /** The names in its legend, if they can be changed. */
    default List<String> seriesNames() {
        return List.of();
    }

    /** Those of its series that have an interval. */
    default List<String> bandNames() {
        return List.of();
    }

    /** Where its plot would lie on a page of this size, if it has one that can be aligned with another's. */
    default Optional<PlotFrame> frame(double width, double height, Style style) {
        return Optional.empty();
    }

    /** Does any long computing that these choices need, where it can be watched and cancelled. Drawing would else do it. */
    default void prepare(Look look, Progress progress) {}

    /** These choices without those that {@link #prepare} has yet to compute. */
    default Look prepared(Look look) {
        return look;
    }

    /** What these choices leave out of it, in a sentence; empty if nothing. */
    default String omission(Look look) {
        return "";
    }

    /** The labels that it has unless the user edits them. */
    Labels labels();

    /** Fills a rectangle at the origin. Sizes are in points on paper, and in pixels on a screen. */
    void draw(Graphics2D g, double width, double height, Style style);

    Table data();

    /** The settings, seed and version that made it. */
    List<String> provenance();

    /** Every name in it that comes from the user, one on each line. They choose the font, and their maths is checked. */
    String names();

    /** The height that suits it, for a width of 1. */
    default double aspect() {
        return 0.68;
    }

    /** The same, where it depends on the author's choices. */
    default double aspect(Look look) {
        return aspect();
    }
}
