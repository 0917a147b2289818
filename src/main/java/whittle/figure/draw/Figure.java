package whittle.figure.draw;

import java.awt.Graphics2D;
import java.util.List;
import whittle.io.table.Table;
import whittle.model.settings.FigureOption;

/** A picture of results, with the numbers behind it. It is immutable, so any thread may draw it. */
public interface Figure {
    /** The key under which a project saves the author's choices for this figure. */
    String key();

    /** Whether this option has any effect on this figure. */
    default boolean offers(FigureOption option) {
        return switch (option) {
            case X_LABEL -> !labels().x().isEmpty();
            case Y_LABEL -> !labels().y().isEmpty();
            case SCALE_LABEL -> !labels().scale().isEmpty();
            case X_RANGE, Y_RANGE, X_SCALE, Y_SCALE, LEGEND, SERIES -> false;
            default -> true;
        };
    }

    /** The names in its legend, if they can be changed. */
    default List<String> seriesNames() {
        return List.of();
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

    /** Every name in it that comes from the user, for choosing a font that has the letters. */
    String names();

    /** The height that suits it, for a width of 1. */
    default double aspect() {
        return 0.68;
    }
}
