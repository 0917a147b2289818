package whittle.figure.simplex;

import java.util.List;
import whittle.index.ArmSolution;
import whittle.model.Keyed;

/** The ways to lay beliefs out on a page. */
public enum View implements Keyed {
    CURVE("curve", "Index curve"),
    TRIANGLE("triangle", "Triangle"),
    TETRAHEDRON("tetrahedron", "Tetrahedron"),
    PRINCIPAL("principal", "Principal components"),
    THREE_STATES("three-states", "Three states"),
    PARALLEL("parallel", "Parallel coordinates"),
    STATES("states", "Index by state");

    private final String key;
    private final String label;

    View(String key, String label) {
        this.key = key;
        this.label = label;
    }

    /** The views that suit an arm, the best first. */
    public static List<View> available(ArmSolution solution) {
        return switch (solution.space().isEmpty() ? 1 : solution.states()) {
            case 1 -> List.of(STATES);
            case 2 -> List.of(CURVE);
            case 3 -> List.of(TRIANGLE, PARALLEL);
            case 4 -> List.of(TETRAHEDRON, PRINCIPAL, THREE_STATES, PARALLEL);
            default -> List.of(PRINCIPAL, THREE_STATES, PARALLEL);
        };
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
