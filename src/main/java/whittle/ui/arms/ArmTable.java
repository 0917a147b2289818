package whittle.ui.arms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.figure.Charts;
import whittle.index.ArmSolution;
import whittle.io.Provenance;
import whittle.io.table.Table;
import whittle.io.text.NameOrder;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.ui.control.RowFilter;
import whittle.ui.core.Indexer;

/** The contents of the All arms table at one moment: its columns, and a row for each entry of the project. */
record ArmTable(Project project, List<Column> columns) {
    /**
     * One column.
     *
     * @param word what a filter and an export call it
     * @param number null for a column of words; NaN where a cell is empty
     */
    record Column(
            String title,
            String word,
            double width,
            @Nullable IntToDoubleFunction number,
            IntFunction<String> text) {
        Comparator<Integer> order(boolean ascending, int rows) {
            IntToDoubleFunction value = number;
            if (value != null) {
                return Comparator.comparingDouble(
                        Values.of(rows, row -> (ascending ? 1 : -1) * value.applyAsDouble(row))::get);
            }
            List<String> keys = IntStream.range(0, rows)
                    .mapToObj(row -> NameOrder.sortKey(text.apply(row)))
                    .toList();
            return Comparator.comparing(
                    keys::get, ascending ? Comparator.<String>naturalOrder() : Comparator.<String>reverseOrder());
        }
    }

    /** The shares are those of the race's Whittle policy, or else of its first, if it was run on these arms. */
    static ArmTable of(Project project, List<Indexer.Status> statuses, Optional<Comparison> race) {
        List<Arm> arms = project.arms();
        Values indices = Values.of(
                arms.size(),
                row -> atStart(
                        arms.get(row),
                        statuses.get(row),
                        solution -> Optional.of(solution.result().indices())));
        Values errors = Values.of(arms.size(), row -> atStart(arms.get(row), statuses.get(row), ArmSolution::errors));
        NumberColumn format = NumberColumn.of(
                Values.of(indices.stream().filter(Double::isFinite).toArray()),
                Values.of(
                        new double
                                [(int) indices.stream().filter(Double::isFinite).count()]),
                4);
        List<Column> columns = new ArrayList<>(List.of(
                numbers("#", "number", 52, row -> row + 1, Numbers::exact),
                new Column(
                        "Arm",
                        "arm",
                        Math.min(
                                220,
                                24
                                        + 6.5
                                                * Math.max(
                                                        6,
                                                        IntStream.range(0, arms.size())
                                                                .map(row -> project.armName(row)
                                                                        .length())
                                                                .max()
                                                                .orElse(0))),
                        null,
                        project::armName),
                numbers("Copies", "copies", 62, row -> arms.get(row).copies(), Numbers::exact),
                new Column("Verdict", "verdict", verdictWidth(statuses), null, row -> verdict(statuses.get(row))),
                new Column(
                        "Index now",
                        "index",
                        96,
                        indices::get,
                        row -> Double.isNaN(indices.get(row))
                                ? ""
                                : format.aligned(
                                        format.estimate(
                                                indices.get(row),
                                                Double.isFinite(errors.get(row)) ? errors.get(row) : 0),
                                        indices.get(row),
                                        '\u2007')),
                numbers("Error", "error", 58, errors::get, NumberColumn::error)));
        Optional<PolicyResult> raced = race.filter(
                        results -> results.project().essence().equals(project.essence()))
                .flatMap(results -> results.result(PolicyKind.WHITTLE)
                        .or(() -> results.policies().stream().findFirst()));
        Values shares = raced.map(result -> Charts.shares(project, result))
                .orElseGet(() -> Values.of(arms.size(), row -> Double.NaN));
        columns.add(numbers(
                "Share %"
                        + raced.filter(result -> !result.id().is(PolicyKind.WHITTLE))
                                .map(result -> ", " + result.id().label())
                                .orElse(""),
                "share",
                82,
                shares::get,
                share -> Numbers.fixed(share, arms.size() > 1000 ? 4 : 2)));
        arms.stream()
                .flatMap(arm -> Gallery.recipeFamily(arm).stream())
                .distinct()
                .flatMap(family -> family.parameters().stream())
                .map(NumberParameter::key)
                .distinct()
                .forEach(key -> columns.add(numbers(
                        key,
                        key,
                        26 + 7.0 * Math.max(5, key.length()),
                        row -> arms.get(row)
                                .recipe()
                                .map(recipe -> recipe.parameters().get(key))
                                .orElse(Double.NaN),
                        value -> Numbers.significant(value, 4))));
        return new ArmTable(project, List.copyOf(columns));
    }

    private static Column numbers(
            String title, String word, double width, IntToDoubleFunction value, DoubleFunction<String> format) {
        return new Column(
                title,
                word,
                width,
                value,
                row -> Double.isNaN(value.applyAsDouble(row)) ? "" : format.apply(value.applyAsDouble(row)));
    }

    /** A hidden arm's first row is its initial belief. */
    private static double atStart(Arm arm, Indexer.Status status, Function<ArmSolution, Optional<Values>> column) {
        return Optional.ofNullable(status.solution())
                .filter(solution -> !solution.isDraft())
                .flatMap(column)
                .map(values -> values.get(arm.kind() == ArmKind.OBSERVED ? arm.initialState() : 0))
                .orElse(Double.NaN);
    }

    private static double verdictWidth(List<Indexer.Status> statuses) {
        int letters = statuses.stream()
                .filter(status -> status.phase() == Indexer.Phase.READY)
                .mapToInt(status -> verdict(status).length())
                .max()
                .orElse(0);
        return Math.max(226, 24 + 6.5 * letters);
    }

    private static String verdict(Indexer.Status status) {
        return switch (status.phase()) {
            case READY -> Objects.requireNonNull(status.solution()).headline();
            case WORKING, SHARPENING -> "Computing…";
            case CANCELLED -> "Cancelled";
            case INVALID, FAILED -> status.message();
        };
    }

    Optional<Column> column(String name) {
        return columns.stream()
                .filter(column -> column.word.equalsIgnoreCase(name) || column.title.equalsIgnoreCase(name))
                .findFirst();
    }

    /** @throws InvalidInputException if a comparison names no column of numbers */
    IntPredicate filter(String text) {
        return new RowFilter(
                        name -> column(name).map(Column::number),
                        "Use one of "
                                + columns.stream()
                                        .filter(column -> column.number != null)
                                        .map(Column::word)
                                        .collect(Collectors.joining(", ")))
                .parse(
                        text,
                        words -> row -> columns.stream()
                                .anyMatch(column -> column.number == null
                                        && column.text
                                                .apply(row)
                                                .toLowerCase(Locale.ROOT)
                                                .contains(words.toLowerCase(Locale.ROOT))));
    }

    /** These rows, at full precision. */
    Table export(List<Integer> rows) {
        return new Table(
                columns.stream().map(Column::word).toList(),
                rows.stream()
                        .map(row -> columns.stream()
                                .map(column -> column.number != null
                                        ? (Object) column.number.applyAsDouble(row)
                                        : column.text.apply(row))
                                .toList())
                        .toList(),
                Provenance.of(project));
    }
}
