package whittle.figure.simplex;

import java.util.List;
import java.util.stream.Stream;
import whittle.model.Keyed;
import whittle.study.SolvedArm;

/** What the colour of a belief shows. */
public enum Colouring implements Keyed {
    ACTION("action", "Best action"),
    INDEX("index", "Whittle index"),
    EXCESS("excess", "Index − myopic"),
    ERROR("error", "Estimated error"),
    DEPTH("depth", "Depth"),
    WORK("work", "Marginal work"),
    VISITS("visits", "Visit frequency");

    private final String key;
    private final String label;

    Colouring(String key, String label) {
        this.key = key;
        this.label = label;
    }

    /** The colourings for which an arm has the numbers, with its default first. */
    public static List<Colouring> available(SolvedArm arm) {
        return Stream.of(values())
                .filter(colouring -> colouring.suits(arm.hasSteps()))
                .filter(colouring ->
                        colouring != ERROR || arm.solution().errors().isPresent())
                .toList();
    }

    /** Whether it means something for an arm with steps, or for one without. */
    public boolean suits(boolean steps) {
        return steps ? this != EXCESS && this != WORK : this != ACTION;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String label() {
        return label;
    }
}
