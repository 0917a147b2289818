package whittle.io.importing.matrix;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import whittle.model.Matrix;
import whittle.model.Part;

/** A matrix, or a stack of equally large ones, with the name and labels that its source gave it. */
public final class NamedMatrix {
    private String name;
    private List<Matrix> pages;
    private String origin;
    private String group = "";
    private String action = "";
    private boolean armsLast;
    /** The sizes of the axes beyond a page's two. The pages count through them, the last fastest. */
    private List<Integer> outer;

    private boolean laidOut;
    private boolean notActionCosts;
    private boolean byNextState;
    private boolean namedBySheet;
    private List<String> rowLabels = List.of();
    private List<String> columnLabels = List.of();

    public NamedMatrix(String name, List<Matrix> pages, String origin) {
        this.name = name;
        this.pages = List.copyOf(pages);
        this.origin = origin;
        outer = pages.size() == 1 ? List.of() : List.of(pages.size());
    }

    /**
     * An array with any number of axes, from its cells one after another.
     *
     * @param firstFastest whether the cells run through the first axis fastest, as in Fortran
     * @param pagesLast whether the pages lie along the last axes, as in MATLAB and R
     */
    public static NamedMatrix ofArray(
            String name,
            int[] axes,
            IntToDoubleFunction cells,
            boolean firstFastest,
            boolean pagesLast,
            String origin) {
        int[] shape = axes.length >= 2 ? axes : new int[] {1, axes.length == 0 ? 1 : axes[0]};
        int[] strides = new int[shape.length];
        for (int k = 0, stride = 1; k < shape.length; k++) {
            int axis = firstFastest ? k : shape.length - 1 - k;
            strides[axis] = stride;
            stride *= shape[axis];
        }
        int row = pagesLast ? 0 : shape.length - 2;
        int[] paging = IntStream.range(0, shape.length)
                .filter(axis -> axis != row && axis != row + 1)
                .toArray();
        int[] starts = {0};
        for (int axis : paging) {
            starts = IntStream.of(starts)
                    .flatMap(start -> IntStream.range(0, shape[axis]).map(k -> start + k * strides[axis]))
                    .toArray();
        }
        NamedMatrix array = new NamedMatrix(
                name,
                IntStream.of(starts)
                        .mapToObj(start -> Matrix.of(
                                shape[row],
                                shape[row + 1],
                                (i, j) -> cells.applyAsDouble(start + i * strides[row] + j * strides[row + 1])))
                        .toList(),
                origin);
        array.outer = IntStream.of(paging).mapToObj(axis -> shape[axis]).toList();
        array.armsLast = pagesLast;
        return array;
    }

    /** The sizes of all its axes, in the order of its source. */
    public int[] shape() {
        IntStream paging = outer.stream().mapToInt(size -> size);
        IntStream page = IntStream.of(values().rows(), values().columns());
        return (armsLast ? IntStream.concat(page, paging) : IntStream.concat(paging, page)).toArray();
    }

    /** The cell at a place in its {@link #shape}. */
    public double at(int[] place) {
        int page = 0;
        for (int k = 0; k < outer.size(); k++) {
            page = page * outer.get(k) + place[armsLast ? k + 2 : k];
        }
        int row = armsLast ? 0 : outer.size();
        return pages.get(page).get(place[row], place[row + 1]);
    }

    /** Under another name, with a page for each arm or one for all, and with no doubt left about its axes. */
    public NamedMatrix laidOut(String newName, List<Matrix> byArm, boolean armAxisLast) {
        return named(newName)
                .within(RoleName.parse(name).map(RoleName::arm).orElse(""))
                .stacked(byArm)
                .edit(copy -> {
                    copy.laidOut = true;
                    copy.armsLast = armAxisLast;
                });
    }

    public boolean isLaidOut() {
        return laidOut;
    }

    /** As a reward whose columns are the next states. */
    public NamedMatrix byNextState() {
        return edit(copy -> copy.byNextState = true);
    }

    public boolean isByNextState() {
        return byNextState;
    }

    /** The struct, cell, sheet or file that tells it from its namesakes; empty if none does. */
    public String group() {
        return group;
    }

    /** The label of the one action that it is for, among those that an arm lists; empty if it has none. */
    public String action() {
        return action;
    }

    public boolean isOfAction() {
        return !action.isEmpty();
    }

    public NamedMatrix ofAction(String label) {
        return edit(copy -> copy.action = label);
    }

    /** As a vector of the actions' costs, whatever its numbers are. */
    public NamedMatrix asActionCosts() {
        return named("actionCosts").edit(copy -> copy.laidOut = true);
    }

    /** As a vector that is not the actions' costs, whatever its name is. */
    public NamedMatrix notActionCosts() {
        return edit(copy -> copy.notActionCosts = true);
    }

    /** Its numbers if it is one row or one column, and otherwise none. */
    public double[] vector() {
        if (pages.size() > 1 || (values().rows() != 1 && values().columns() != 1)) {
            return new double[0];
        }
        return (values().rows() == 1 ? values() : values().transposed()).row(0);
    }

    /** The labels along such a vector, or none. */
    public List<String> vectorLabels() {
        return values().rows() == 1 ? columnLabels : rowLabels;
    }

    public NamedMatrix ungrouped() {
        return edit(copy -> copy.group = "");
    }

    /** Costs as rewards. Subtracting from zero never gives -0. */
    public NamedMatrix negated() {
        return edit(copy -> copy.pages = pages.stream()
                .map(page -> Matrix.of(page.rows(), page.columns(), (i, j) -> 0 - page.get(i, j)))
                .toList());
    }

    public NamedMatrix stacked(List<Matrix> others) {
        return edit(copy -> {
            copy.pages = List.copyOf(others);
            copy.outer = others.size() == 1 ? List.of() : List.of(others.size());
        });
    }

    /** The variable, title, sheet or file that it came from; empty if it has no name. */
    public String name() {
        return name;
    }

    /** The part of an arm that the name stands for. */
    public Optional<Part> part() {
        return role().flatMap(Role::part);
    }

    /** The matrix, or the first of a stack. NaN marks an empty cell. */
    public Matrix values() {
        return pages.get(0);
    }

    /** One matrix, or the pages of an array with more axes. */
    public List<Matrix> pages() {
        return pages;
    }

    /** One label for each row, or none. */
    public List<String> rowLabels() {
        return rowLabels;
    }

    /** One label for each column, or none. */
    public List<String> columnLabels() {
        return columnLabels;
    }

    /** The name and size, such as {@code P (3 by 3)}. */
    @Override
    public String toString() {
        String size = IntStream.of(shape()).mapToObj(Integer::toString).collect(Collectors.joining(" by "));
        return ((group + " " + name).strip() + " (" + size + ")").strip();
    }

    public Optional<Role> role() {
        return RoleName.parse(name)
                .map(RoleName::role)
                .filter(role ->
                        role == Role.ACTION_COSTS ? isCostList() : role.part().isPresent() || isScalar());
    }

    // "Action costs" that have no 0 for the rest are more likely a part of the reward.
    private boolean isCostList() {
        return laidOut
                || (!notActionCosts && !isScalar() && DoubleStream.of(vector()).anyMatch(cost -> cost == 0));
    }

    public boolean is(Role wanted) {
        return role().orElse(null) == wanted;
    }

    public boolean is(Part wanted) {
        return part().orElse(null) == wanted;
    }

    /** The arm that it belongs to, by its container and the rest of its name; empty if it is for all arms. */
    public String arm() {
        return (group + " " + RoleName.parse(name).map(RoleName::arm).orElse("")).strip();
    }

    /** Equal for two matrices that are the same part of the same arm. */
    public String slot() {
        return role().map(Role::name).orElse("") + " " + arm();
    }

    public boolean isScalar() {
        return pages.size() == 1 && values().rows() == 1 && values().columns() == 1;
    }

    public String origin() {
        return origin;
    }

    /** Whether the pages lie along the last axis of the array, as in MATLAB. */
    public boolean armsLast() {
        return armsLast;
    }

    public boolean namedBySheet() {
        return namedBySheet;
    }

    public NamedMatrix named(String value) {
        return edit(copy -> copy.name = value);
    }

    public NamedMatrix namedAfterSheet(String sheet) {
        return named(sheet).edit(copy -> copy.namedBySheet = true);
    }

    public NamedMatrix within(String container) {
        return edit(copy -> copy.group = (container + " " + group).strip());
    }

    public NamedMatrix fromMatlab() {
        return edit(copy -> copy.armsLast = true);
    }

    public NamedMatrix labelled(List<String> rows, List<String> columns) {
        return edit(copy -> {
            copy.rowLabels = List.copyOf(rows);
            copy.columnLabels = List.copyOf(columns);
        });
    }

    public NamedMatrix with(Matrix values) {
        return stacked(List.of(values));
    }

    public NamedMatrix transposed() {
        return with(values().transposed()).labelled(columnLabels, rowLabels);
    }

    /** The same 3-D array, cut along the axis at its other end. */
    public NamedMatrix alongOtherAxis() {
        int rows = values().rows();
        int columns = values().columns();
        Matrix[] cut = new Matrix[armsLast ? rows : columns];
        for (int k = 0; k < cut.length; k++) {
            int arm = k;
            cut[k] = armsLast
                    ? Matrix.of(columns, pages.size(), (i, j) -> pages.get(j).get(arm, i))
                    : Matrix.of(pages.size(), rows, (i, j) -> pages.get(i).get(j, arm));
        }
        return stacked(List.of(cut)).edit(copy -> copy.armsLast = !armsLast);
    }

    private NamedMatrix edit(Consumer<NamedMatrix> change) {
        NamedMatrix copy = new NamedMatrix(name, pages, origin);
        copy.group = group;
        copy.action = action;
        copy.outer = outer;
        copy.laidOut = laidOut;
        copy.notActionCosts = notActionCosts;
        copy.byNextState = byNextState;
        copy.armsLast = armsLast;
        copy.namedBySheet = namedBySheet;
        copy.rowLabels = rowLabels;
        copy.columnLabels = columnLabels;
        change.accept(copy);
        return copy;
    }
}
