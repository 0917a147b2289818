package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListCell;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;
import whittle.io.results.RaceKind;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Stationary;
import whittle.model.Variable;
import whittle.study.Race;
import whittle.study.Solver;
import whittle.ui.core.Examples;
import whittle.ui.core.Kept;

/**
 * Random edits by mouse and keys in a real window. After each, the project and every cell in view must be what a plain
 * model of those edits says. {@code scripts/test-display} runs it.
 */
@Tag("display")
class RandomEditsTest extends WindowFixture {
    private static final long SEED = Long.getLong("edits.seed", 1);
    private static final int COUNT = Integer.getInteger("edits.count", 300);
    // With no more than these, every cell is in view.
    private static final int MOST_STATES = 5;
    private static final int MOST_ARMS = 5;

    private final Random random = new Random(SEED);
    private final List<String> log = new ArrayList<>();
    private Hands hands;
    private PlainProject plain;
    /** The matrix that has the focus, or null. */
    private Part part;

    private int row;
    private int column;
    /** What has been typed into that cell, or else into Name, and is not entered yet. */
    private String typed = "";

    @Test
    void theWindowShowsWhatTheUserDid() throws Throwable {
        Project example = Examples.first();
        Arm started = example.arms().get(1).with(Part.INITIAL_BELIEF, Matrix.vector(0.5, 0.25, 0.25));
        load(example.withArm(1, started).withIndex(example.index().withDepth(2)).withVariable(Variable.of("x", 0.25)));
        interact(() -> session()
                .kept()
                .add(RaceKind.RACE, "first", new Race(Examples.blank(), new Solver()).run(Progress.NONE)));
        await(() -> {
            workbench.stage.setMaximized(true);
            return workbench.stage.isFocused() && scene().getWidth() > 1600;
        });
        interact(() -> ((SplitPane) workbench.panes.model().root()).setDividerPositions(0.8));
        plain = new PlainProject(project());
        plain.keptName = "first";
        hands = new Hands(scene(), new Random(SEED));
        List<Runnable> edits = new ArrayList<>();
        edits.addAll(Collections.nCopies(7, this::typeNumbers));
        edits.addAll(Collections.nCopies(3, this::paste));
        edits.addAll(Collections.nCopies(3, this::resize));
        edits.addAll(Collections.nCopies(3, this::undoOrRedo));
        edits.addAll(Collections.nCopies(2, this::switchArm));
        edits.addAll(List.of(this::clickCell, this::typeName, this::addArm, this::delete, this::openCell));
        edits.addAll(List.of(this::typeVariable, this::renameKept));
        for (int edit = 1; edit <= COUNT; edit++) {
            try {
                edits.get(random.nextInt(edits.size())).run();
                awaitAgreement();
                WaitForAsyncUtils.checkException();
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(
                        "Seed " + SEED + ", edit " + edit + ", after "
                                + log.subList(Math.max(0, log.size() - 8), log.size()) + ": " + e.getMessage(),
                        e);
            }
        }
    }

    private Scene scene() {
        return workbench.stage.getScene();
    }

    private Node find(String selector, Predicate<Node> wanted) {
        return scene().getRoot().lookupAll(selector).stream()
                .filter(wanted)
                .findFirst()
                .orElseThrow();
    }

    /** What leaving a cell or a field does. */
    private void enterTyped() {
        String text = typed;
        typed = "";
        if (!text.isEmpty() && part != null) {
            plain.editArm(arm -> arm.set(part, row, column, text));
        } else if (!text.isEmpty()) {
            plain.edit(arms -> arms.set(plain.selected, arms.get(plain.selected).named(text)));
        }
    }

    private void clickAway(String what, String selector, Predicate<Node> wanted) {
        log.add("click " + what);
        hands.click(() -> find(selector, wanted));
        enterTyped();
        part = null;
    }

    private void type(String keys) {
        log.add("type " + keys.replace("\t", "<Tab>").replace("\n", "<Enter>"));
        hands.type(keys);
    }

    private void hit(KeyCode... chord) {
        log.add("press " + List.of(chord));
        hands.press(chord);
    }

    private void clickCell() {
        List<Part> parts = List.copyOf(plain.arm().parts().keySet());
        Part target = parts.get(random.nextInt(parts.size()));
        List<Integer> place = List.of(
                random.nextInt(plain.arm().rows(target)),
                random.nextInt(plain.arm().columns(target)));
        // A click into the text being typed would only move the caret.
        if (!typed.isEmpty() && target == part && place.get(0) == row) {
            type("\n");
        }
        log.add("click " + target.key() + place);
        boolean opened = hands.click(() -> cells(target).get(place));
        enterTyped();
        part = target;
        row = place.get(0);
        column = place.get(1);
        if (opened) {
            hands.press(KeyCode.ESCAPE);
        }
    }

    private void reachACell() {
        if (part == null || !typed.isEmpty() || random.nextInt(3) == 0) {
            clickCell();
        }
    }

    private String number() {
        if (random.nextInt(5) == 0) {
            return random.nextBoolean() ? "x" : random.nextInt(3) + "-x";
        }
        return part == Part.REWARD && random.nextBoolean()
                ? String.valueOf(random.nextInt(200) - 100)
                : "0." + (1 + random.nextInt(99));
    }

    private void typeNumbers() {
        reachACell();
        StringBuilder keys = new StringBuilder();
        for (int more = random.nextInt(4); more > 0; more--) {
            typed = number();
            keys.append(typed);
            enterTyped();
            keys.append(moveOn(random.nextBoolean()));
        }
        typed = number();
        type(keys + typed);
        switch (random.nextInt(5)) {
            case 0 -> {
                hit(KeyCode.ESCAPE);
                typed = "";
            }
            case 1 -> {
                hit(KeyCode.LEFT);
                enterTyped();
                column = Math.max(0, column - 1);
            }
            case 2 -> {
                enterTyped();
                type(moveOn(false));
            }
            default -> log.add("leave it open");
        }
    }

    /** Returns the key. Tab goes along the rows and Enter down the columns, and the last cell is left by neither. */
    private String moveOn(boolean tab) {
        int rows = plain.arm().rows(part);
        int columns = plain.arm().columns(part);
        if (row == rows - 1 && column == columns - 1) {
            return "\n";
        }
        if (tab) {
            column = (column + 1) % columns;
            row += column == 0 ? 1 : 0;
            return "\t";
        }
        row = (row + 1) % rows;
        column += row == 0 ? 1 : 0;
        return "\n";
    }

    private void openCell() {
        reachACell();
        typed = number();
        log.add("press F2 and type " + typed);
        hands.press(typed, KeyCode.F2);
    }

    private void delete() {
        reachACell();
        hit(KeyCode.DELETE);
        plain.editArm(arm -> arm.set(part, row, column, "NaN"));
    }

    private void paste() {
        reachACell();
        int rows = part == Part.INITIAL_BELIEF ? 1 : 1 + random.nextInt(Math.min(3, MOST_STATES - row));
        int columns = 1 + random.nextInt(Math.min(3, MOST_STATES - column));
        // Labels would name the states of an arm that has no names, which other tests cover.
        boolean labelled = rows > 1 && columns > 1 && isNamed(plain.arm()) && random.nextBoolean();
        List<List<String>> block = IntStream.range(0, rows)
                .mapToObj(
                        i -> IntStream.range(0, columns).mapToObj(j -> number()).toList())
                .toList();
        StringBuilder text = new StringBuilder(labelled ? "\t1\t2\t3".substring(0, 2 * columns) + "\r\n" : "");
        for (int i = 0; i < rows; i++) {
            text.append(labelled ? (i + 1) + "\t" : "")
                    .append(String.join("\t", block.get(i)))
                    .append("\r\n");
        }
        setClipboard(text.toString());
        log.add("copy " + block + (labelled ? " with labels" : ""));
        hit(KeyCode.CONTROL, KeyCode.V);
        plain.editArm(arm -> {
            boolean wide = PlainArm.byObservation(part);
            arm.grow(Math.max(row + rows, wide ? 0 : column + columns), wide ? column + columns : 0);
            for (int k = 0; k < rows * columns; k++) {
                arm.set(
                        part,
                        row + k / columns,
                        column + k % columns,
                        block.get(k / columns).get(k % columns));
            }
        });
    }

    private boolean isNamed(PlainArm arm) {
        return !String.join("", arm.states()).isEmpty()
                && !String.join("", arm.observations()).isEmpty();
    }

    private void resize() {
        boolean state = random.nextBoolean();
        String noun = state ? "state" : "observation";
        int count = (state ? plain.arm().states() : plain.arm().observations()).size();
        if (count == 1 || (count < MOST_STATES && random.nextBoolean())) {
            clickAway("+ " + noun, "#add-" + noun, any -> true);
            plain.editArm(arm -> arm.grow(state ? count + 1 : 0, state ? 0 : count + 1));
        } else {
            int place = random.nextInt(count);
            String name = "Remove " + noun + " " + (place + 1);
            clickAway(name, ".button", button -> name.equals(button.getAccessibleText()));
            plain.editArm(arm -> arm.remove(state, place));
            // Wherever the focus has gone, this must do nothing.
            type("\n");
        }
    }

    private void switchArm() {
        int entry = random.nextInt(plain.arms.size());
        clickAway("arm " + (entry + 1), "#arms .list-cell", cell -> ((ListCell<?>) cell).getIndex() == entry);
        plain.selected = entry;
    }

    private void typeVariable() {
        clickAway("the variable", "#knob-x", any -> true);
        double value = (1 + random.nextInt(99)) / 100.0;
        log.add("select all and enter " + value);
        hands.press(value + "\n", KeyCode.CONTROL, KeyCode.A);
        if (value != plain.x) {
            plain.remember();
            plain.x = value;
        }
    }

    private void renameKept() {
        // Opening the race turns to its tab.
        clickAway("the kept race", "#kept .list-cell", cell -> ((ListCell<?>) cell).getIndex() == 0);
        String name = "race" + log.size();
        log.add("rename it " + name);
        hit(KeyCode.F2);
        await(() -> scene().getFocusOwner() instanceof TextInputControl);
        type(name + "\n");
        plain.remember();
        plain.keptName = name;
        hit(KeyCode.CONTROL, KeyCode.DIGIT1);
    }

    private String word() {
        return "arm" + random.nextInt(1000);
    }

    private void typeName() {
        if (part == null && !typed.isEmpty()) {
            type("\n");
        }
        clickAway("Name", "#arm-name", any -> true);
        typed = word();
        log.add("select all and type " + typed);
        hands.press(typed, KeyCode.CONTROL, KeyCode.A);
    }

    private void addArm() {
        if (plain.arms.size() == MOST_ARMS) {
            switchArm();
            return;
        }
        enterTyped();
        plain.edit(arms -> arms.add(PlainArm.of(Examples.blankArm())));
        plain.selected = plain.arms.size() - 1;
        part = null;
        typed = word();
        log.add("add an arm and type " + typed);
        hands.press(typed, KeyCode.CONTROL, KeyCode.T);
    }

    private void undoOrRedo() {
        if (!typed.isEmpty()) {
            type("\n");
            enterTyped();
        }
        // The cell may be gone afterwards, so the next edit clicks one.
        part = null;
        for (int steps = 1 + random.nextInt(2); steps > 0; steps--) {
            hit(KeyCode.CONTROL, KeyCode.Z);
            plain.travel(true);
        }
        if (random.nextInt(3) == 0) {
            hit(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.Z);
            plain.travel(false);
        }
    }

    /** The window may take its time to agree. The limit only ends a test that has failed. */
    private void awaitAgreement() {
        long limit = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
        for (AssertionError difference; (difference = onFx(this::difference)) != null; awaitLayout()) {
            if (System.nanoTime() > limit) {
                throw difference;
            }
        }
    }

    private AssertionError difference() {
        try {
            assertThat(new PlainProject(session().project()).arms)
                    .as("the project")
                    .isEqualTo(plain.arms);
            assertThat(session().document().selected()).as("the selected arm").isEqualTo(plain.selected);
            assertThat(session().project().variables()).containsExactly(Variable.of("x", plain.x));
            assertThat(session().kept().all()).extracting(Kept::name).containsExactly(plain.keptName);
            PlainArm.PARTS.forEach(this::compareCells);
            compareTyping();
            return null;
        } catch (AssertionError e) {
            return e;
        }
    }

    private void compareTyping() {
        TextInputControl name = (TextInputControl) scene().lookup("#arm-name");
        assertThat(name.getText())
                .as("Name")
                .isEqualTo(
                        part == null && !typed.isEmpty() ? typed : plain.arm().name());
        if (part != null && !typed.isEmpty()) {
            Node focus = scene().getFocusOwner();
            Node cell = cells(part).get(List.of(row, column));
            assertThat(focus).as("the focus").isInstanceOf(TextInputControl.class);
            assertThat(((TextInputControl) focus).getText()).as("the open cell").isEqualTo(typed);
            assertThat(focus.localToScene(focus.getLayoutBounds()).contains(cell.localToScene(30, 14)))
                    .as("the text is over its cell")
                    .isTrue();
        }
    }

    private void compareCells(Part shown) {
        PlainArm arm = plain.arm();
        List<List<Double>> rows = arm.parts().containsKey(shown)
                ? arm.numbers(shown, plain.x)
                : stationary(arm.numbers(Part.TRANSITION, plain.x));
        int columns = arm.columns(shown);
        Map<List<Integer>, Labeled> cells = cells(shown);
        assertThat(cells.keySet().stream().filter(place -> place.get(0) >= 0 && place.get(1) >= 0))
                .as("the cells of " + shown.key())
                .hasSize(rows.size() * (columns + (shown == Part.REWARD ? 0 : 1)));
        cells.forEach((place, cell) -> {
            int i = place.get(0);
            int j = place.get(1);
            String where = shown.key() + place;
            if (i >= 0 && j >= 0) {
                double value = j < columns
                        ? rows.get(i).get(j)
                        : rows.get(i).stream().mapToDouble(Double::doubleValue).sum();
                if (Double.isNaN(value)) {
                    assertThat(cell.getText()).as(where).isNullOrEmpty();
                } else if (shown != part || i != row || j != column || typed.isEmpty()) {
                    assertThat(cell.getText()).as(where).isNotEmpty();
                    assertThat(Double.parseDouble(cell.getText())).as(where).isCloseTo(value, within(6e-5));
                }
            } else if (i >= 0) {
                assertThat(cell.getText()).as(where).isEqualTo(arm.heading(true, i));
            } else if (j >= 0) {
                assertThat(cell.getText())
                        .as(where)
                        .isEqualTo(j == columns ? "Sum" : arm.heading(!PlainArm.byObservation(shown), j));
            }
        });
    }

    /** The default initial belief, which is empty unless P is valid and has just one. */
    private static List<List<Double>> stationary(List<List<Double>> rows) {
        int states = rows.size();
        Matrix chain = Matrix.of(states, states, (i, j) -> rows.get(i).get(j));
        boolean valid = IntStream.range(0, states)
                .allMatch(i -> Math.abs(chain.rowSum(i) - 1) <= 1e-5
                        && rows.get(i).stream().allMatch(p -> p >= 0));
        Matrix belief = (valid ? Stationary.of(chain) : Optional.<Matrix>empty())
                .orElse(Matrix.of(1, states, (i, j) -> Double.NaN));
        return List.of(Arrays.stream(belief.row(0)).boxed().toList());
    }
}
