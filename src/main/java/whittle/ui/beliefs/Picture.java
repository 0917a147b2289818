package whittle.ui.beliefs;

import java.util.Optional;
import whittle.figure.draw.Figure;

/**
 * What a {@link BeliefCanvas} shows.
 *
 * @param notice what is still being computed, or why there is no figure
 */
record Picture(Optional<Figure> figure, String notice) {
    static final Picture NONE = saying("");

    static Picture of(Figure figure) {
        return new Picture(Optional.of(figure), "");
    }

    static Picture saying(String notice) {
        return new Picture(Optional.empty(), notice);
    }
}
