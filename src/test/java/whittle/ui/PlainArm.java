package whittle.ui;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import whittle.model.Arm;
import whittle.model.Part;

/** What a user expects an arm to hold, in plain lists. A cell is a number or a formula. It shares no code with the editor. */
record PlainArm(String name, List<String> states, List<String> observations, Map<Part, List<List<Object>>> parts) {
    static final List<Part> PARTS = List.of(Part.TRANSITION, Part.OBSERVATION, Part.REWARD, Part.INITIAL_BELIEF);

    /** The arm must have all of {@link #PARTS}, except perhaps its initial belief. */
    static PlainArm of(Arm arm) {
        Map<Part, List<List<Object>>> parts = new EnumMap<>(Part.class);
        for (Part part : PARTS) {
            arm.find(part).ifPresent(matrix -> {
                List<List<Object>> rows = new ArrayList<>();
                for (int i = 0; i < matrix.rows(); i++) {
                    rows.add(new ArrayList<>());
                    for (int j = 0; j < matrix.columns(); j++) {
                        rows.get(i)
                                .add(matrix.formula(i, j)
                                        .map(Object.class::cast)
                                        .orElse(matrix.get(i, j)));
                    }
                }
                parts.put(part, rows);
            });
        }
        return new PlainArm(
                arm.name(),
                padded(arm.states(), arm.stateCount()),
                padded(arm.observations(), arm.observationCount()),
                parts);
    }

    private static List<String> padded(List<String> names, int count) {
        return new ArrayList<>(names.isEmpty() ? Collections.nCopies(count, "") : names);
    }

    PlainArm copy() {
        Map<Part, List<List<Object>>> copied = new EnumMap<>(Part.class);
        parts.forEach((part, rows) -> {
            copied.put(part, new ArrayList<>());
            rows.forEach(row -> copied.get(part).add(new ArrayList<>(row)));
        });
        return new PlainArm(name, new ArrayList<>(states), new ArrayList<>(observations), copied);
    }

    PlainArm named(String other) {
        return new PlainArm(other, states, observations, parts);
    }

    static boolean byObservation(Part part) {
        return part == Part.OBSERVATION || part == Part.REWARD;
    }

    int rows(Part part) {
        return part == Part.INITIAL_BELIEF ? 1 : states.size();
    }

    int columns(Part part) {
        return (byObservation(part) ? observations : states).size();
    }

    void set(Part part, int row, int column, String typed) {
        parts.get(part).get(row).set(column, typed.contains("x") ? typed : Double.valueOf(typed));
    }

    /** The numbers of a part, whose formulas are x or a number less x. */
    List<List<Double>> numbers(Part part, double x) {
        return parts.get(part).stream()
                .map(row -> row.stream()
                        .map(cell -> cell instanceof String formula
                                ? formula.equals("x") ? x : Double.parseDouble(formula.replace("-x", "")) - x
                                : (double) cell)
                        .toList())
                .toList();
    }

    /** New columns are zero. New rows are uniform, or zero if they hold rewards. */
    void grow(int stateCount, int observationCount) {
        states.addAll(Collections.nCopies(Math.max(0, stateCount - states.size()), ""));
        observations.addAll(Collections.nCopies(Math.max(0, observationCount - observations.size()), ""));
        parts.forEach((part, rows) -> {
            int width = columns(part);
            rows.forEach(row -> row.addAll(Collections.nCopies(width - row.size(), 0.0)));
            while (rows.size() < rows(part)) {
                rows.add(new ArrayList<>(Collections.nCopies(width, part == Part.REWARD ? 0 : 1.0 / width)));
            }
        });
    }

    void remove(boolean state, int place) {
        (state ? states : observations).remove(place);
        parts.forEach((part, rows) -> {
            if (state && part != Part.INITIAL_BELIEF) {
                rows.remove(place);
            }
            if (state != byObservation(part)) {
                rows.forEach(row -> row.remove(place));
            }
        });
    }

    String heading(boolean state, int place) {
        String given = (state ? states : observations).get(place);
        return given.isEmpty() ? (state ? "State " : "Observation ") + (place + 1) : given;
    }
}
