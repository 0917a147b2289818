package whittle.ui.editor;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import whittle.io.importing.Fix;
import whittle.io.importing.Slips;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.ui.core.Controls;
import whittle.ui.core.Drops;
import whittle.ui.core.Field;
import whittle.ui.core.Latest;
import whittle.ui.core.Session;

/** One part of the selected arm: its grid, its commands, what is wrong with it, and the fixes on offer. */
final class MatrixCard {
    private static final int MOST_PROBLEMS_LISTED = 3;

    final VBox root;
    private final Session session;
    private final Part part;
    private final MatrixController controller;
    private final MatrixGrid grid;
    private final Label title = Controls.styled(Controls.label(""), "heading");
    private final Label meaning = Controls.hint("");
    private final Label problems = Controls.complaint();
    private final FlowPane fixes = Controls.flow();
    private final Field firstRow =
            Field.whole("First row", "The first row in view.", row -> turnTo(row - 1, this.left));
    private final Field firstColumn =
            Field.whole("First column", "The first column in view.", column -> turnTo(this.top, column - 1));
    private final HBox pager =
            Controls.row(Controls.labelled("From row", firstRow), Controls.labelled("column", firstColumn));
    private final Latest advising;
    private @Nullable Arm arm;
    private List<Problem> found = List.of();
    private Advice advice = new Advice(List.of(), Optional.empty());
    private int top;
    private int left;

    /** What takes a pass over the whole arm to find out. */
    private record Advice(List<Fix> slips, Optional<Matrix> stationary) {}

    MatrixCard(Session session, Part part) {
        this.session = session;
        this.part = part;
        advising = session.latest();
        controller = new MatrixController(session, part);
        grid = new MatrixGrid(controller);
        grid.view.setId(part.key());
        grid.view.setAccessibleText(part.label());
        grid.view.setContextMenu(new ContextMenu(commands()));
        MenuButton menu = Controls.named(
                Controls.menu(Feather.MORE_HORIZONTAL, "Commands for " + part.label(), commands()),
                part.key() + "-commands");
        menu.disableProperty().bind(grid.view.visibleProperty().not());
        menu.setFocusTraversable(false);
        Label refusal = Controls.complaint();
        refusal.textProperty().bind(controller.refusal());
        controller.labelFix().addListener(observable -> refresh());
        for (Region wrapping : List.of(meaning, refusal, problems)) {
            wrapping.prefWidthProperty().bind(Bindings.max(240, grid.view.prefWidthProperty()));
        }
        fixes.prefWrapLengthProperty().bind(meaning.prefWidthProperty());
        root = Controls.styled(
                new VBox(
                        Controls.row(title, Controls.spacer(), menu),
                        meaning,
                        pager,
                        grid.view,
                        refusal,
                        problems,
                        fixes),
                "matrix-card");
        Drops.accept(
                root,
                files -> files.size() == 1 && !Drops.isProject(files.get(0)),
                files -> controller.load(files.get(0)));
    }

    private MenuItem[] commands() {
        List<MenuItem> items = new ArrayList<>(List.of(
                Controls.item("Copy", () -> controller.copy(grid.selection())),
                Controls.item("Paste", () -> controller.paste(grid.selection())),
                Controls.item("Clear", () -> controller.clear(grid.selection())),
                new SeparatorMenuItem()));
        if (part.holdsProbabilities()) {
            items.add(Controls.item("Normalise rows", () -> controller.change("Normalise", Matrix::normalised)));
            items.add(Controls.item(
                    "Complement: make the selected cell complete its row",
                    () -> controller.change(
                            "Complement", matrix -> MatrixEdits.complemented(matrix, grid.selection()))));
            items.add(Controls.item("Uniform", () -> controller.change("Uniform", MatrixEdits::uniform)));
        }
        if (part == Part.INITIAL_BELIEF) {
            items.add(Controls.item("Stationary, as it is now", controller::useStationary));
            items.add(Controls.item(
                    "Stationary, following P",
                    () -> session.document().editArm("Stationary", edited -> edited.without(part))));
        } else if (part != Part.PASSIVE_REWARD && part != Part.FEEDBACK) {
            items.add(Controls.item("Identity", () -> controller.change("Identity", MatrixEdits::identity)));
        }
        items.add(Controls.item("Load from a file…", controller::chooseFile));
        return items.toArray(MenuItem[]::new);
    }

    void show(Arm next, List<Problem> ofArm, boolean anotherArm) {
        List<Problem> own = ofArm.stream()
                .filter(problem -> problem.key().equals(part.key()))
                .toList();
        if (anotherArm) {
            grid.dropEdit();
        }
        if (next.equals(arm) && own.equals(found)) {
            return;
        }
        if (!next.equals(arm)) {
            arm = next;
            advice = new Advice(List.of(), anotherArm ? Optional.empty() : advice.stationary());
            controller.forget();
            advising.start("", job -> advise(next), fresh -> {
                advice = fresh;
                refresh();
            });
        }
        found = own;
        refresh();
    }

    private Advice advise(Arm subject) {
        return new Advice(
                Slips.of(subject).stream().filter(fix -> fix.part() == part).toList(),
                isImplied(subject) ? MatrixEdits.stationary(subject) : Optional.empty());
    }

    private boolean isImplied(Arm subject) {
        return part == Part.INITIAL_BELIEF && subject.find(part).isEmpty();
    }

    private void turnTo(int row, int column) {
        top = row;
        left = column;
        refresh();
    }

    private void refresh() {
        Arm shown = arm;
        if (shown == null) {
            return;
        }
        boolean implied = isImplied(shown);
        Matrix matrix = implied
                ? advice.stationary()
                        .filter(belief -> belief.columns() == shown.stateCount())
                        .orElseGet(() -> Matrix.of(1, shown.stateCount(), (i, j) -> Double.NaN))
                : shown.find(part).orElse(Matrix.of());
        title.setText(part == Part.REWARD && shown.kind() == ArmKind.OBSERVED ? "Reward r" : part.label());
        meaning.setText(meaning(shown, implied));
        controller.setShown(matrix);
        Controls.show(grid.view, matrix.columns() > 0);
        Controls.show(pager, Math.max(matrix.rows(), matrix.columns()) > Sheet.PAGE);
        top = Math.max(0, Math.min(top, matrix.rows() - Sheet.PAGE));
        left = Math.max(0, Math.min(left, matrix.columns() - Sheet.PAGE));
        firstRow.display(top + 1);
        firstColumn.display(left + 1);
        if (matrix.columns() > 0) {
            Block page = new Block(
                    top,
                    left,
                    Math.min(matrix.rows(), top + Sheet.PAGE) - 1,
                    Math.min(matrix.columns(), left + Sheet.PAGE) - 1);
            grid.show(new Sheet(shown, part, matrix, page, found, implied));
        }
        problems.setText(
                found.stream().limit(MOST_PROBLEMS_LISTED).map(this::describe).collect(Collectors.joining("\n"))
                        + (found.size() > MOST_PROBLEMS_LISTED
                                ? "\nand " + (found.size() - MOST_PROBLEMS_LISTED) + " more."
                                : ""));
        fixes.getChildren().setAll(fixes(shown, implied));
        Controls.show(fixes, !fixes.getChildren().isEmpty());
    }

    private String describe(Problem problem) {
        String row = problem.row() == Problem.NONE ? "This" : "Row " + (problem.row() + 1);
        return row + (problem.column() == Problem.NONE ? " " : ", column " + (problem.column() + 1) + ": ")
                + problem.message().replace(", but probabilities must sum to 1", ", not 1") + ".";
    }

    private String meaning(Arm shown, boolean implied) {
        return switch (part) {
            case TRANSITION ->
                shown.find(Part.PASSIVE_TRANSITION).isPresent()
                        ? "From row to column, when active"
                        : "From the row's state to the column's";
            case OBSERVATION -> "What each true state shows";
            case REWARD ->
                shown.kind() == ArmKind.OBSERVED
                        ? "Paid in each state when active"
                        : "Paid by true state and observation";
            case FEEDBACK -> "The player learns only the label";
            case INITIAL_BELIEF -> implied ? "Stationary, until you type over it" : "Where every run starts";
            case PASSIVE_TRANSITION -> "From row to column, when passive";
            case PASSIVE_REWARD -> "Paid in each state when passive";
        };
    }

    private List<Node> fixes(Arm shown, boolean implied) {
        List<Node> offers = new ArrayList<>();
        Stream.concat(controller.labelFix().get().stream(), advice.slips().stream())
                .forEach(fix -> {
                    Label reason = Controls.hint(fix.description());
                    reason.prefWidthProperty().bind(meaning.prefWidthProperty());
                    offers.add(reason);
                    offers.add(fix("Apply this fix", fix.description(), same -> fix.fixed()));
                });
        if (found.isEmpty()) {
            return offers;
        }
        if (implied) {
            offers.add(fix(
                    "Use the uniform belief",
                    "Start with every state equally likely.",
                    same -> ArmShape.fitted(same, part)));
        } else if (!ArmShape.fits(shown, part)) {
            offers.add(fix(
                    shown.find(part).isPresent() ? "Resize to fit" : "Create it",
                    "Give this part the size that the arm needs.",
                    same -> ArmShape.fitted(same, part)));
        } else if (found.stream()
                .anyMatch(problem -> problem.row() != Problem.NONE && problem.column() == Problem.NONE)) {
            offers.add(fix(
                    "Normalise",
                    "Divide each row by its sum.",
                    same -> same.with(part, same.get(part).normalised())));
        } else if (found.stream().anyMatch(problem -> problem.row() == Problem.NONE)) {
            offers.add(fix("Remove it", "Take this part out of the arm.", same -> same.without(part)));
        }
        return offers;
    }

    private Button fix(String name, String help, UnaryOperator<Arm> edit) {
        return Controls.styled(
                Controls.button(name, help, () -> session.document().editArm(name, edit)), Styles.SMALL);
    }
}
