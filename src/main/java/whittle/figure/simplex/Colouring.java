package whittle.figure.simplex;

import java.util.List;
import java.util.stream.Stream;
import whittle.index.ArmSolution;
import whittle.model.Keyed;

/** What the colour of a belief shows. */
public enum Colouring implements Keyed {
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

    /** The colourings for which a solution has the numbers. */
    public static List<Colouring> available(ArmSolution solution) {
        return Stream.of(values())
                .filter(colouring -> colouring != ERROR || solution.errors().isPresent())
                .toList();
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
