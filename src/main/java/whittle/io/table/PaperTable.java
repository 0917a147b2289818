package whittle.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import whittle.io.latex.Maths;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Problem;

/**
 * A table as a paper would print it, with every column that an author may choose.
 *
 * @param notes sentences that stand under it
 */
public record PaperTable(List<PaperColumn> columns, List<String> notes, List<String> provenance) {
    /** The note for a table of means. */
    public static final String MARGINS = "± is half the 95% interval.";

    /** The same cells under the same headings. */
    public static PaperTable of(Table table) {
        return of(table, UnaryOperator.identity());
    }

    /**
     * For a table whose columns are named for programs: {@code marginalWork} becomes "Marginal work".
     *
     * @param headings for the names that need more than that
     */
    public static PaperTable ofKeys(Table table, Map<String, String> headings) {
        return of(table, name -> headings.getOrDefault(name, name.matches("[a-z]\\w*") ? words(name) : name));
    }

    private static String words(String key) {
        return key.substring(0, 1).toUpperCase(Locale.ROOT)
                + key.substring(1).replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }

    private static PaperTable of(Table table, UnaryOperator<String> heading) {
        List<PaperColumn> columns = new ArrayList<>();
        Set<String> keys = new HashSet<>();
        for (String name : table.columns()) {
            int column = columns.size();
            List<?> cells = table.rows().stream().map(row -> row.get(column)).toList();
            String key = Maths.plain(name).replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
            while (!keys.add(bare(key)) || bare(key).isEmpty()) {
                key += (key.isEmpty() ? "" : "-") + (column + 1);
            }
            boolean empty =
                    !cells.isEmpty() && cells.stream().allMatch(cell -> cell.equals("") || cell.equals(Double.NaN));
            columns.add(new PaperColumn(key, heading.apply(name), cells, !empty));
        }
        return new PaperTable(columns, List.of(), table.provenance());
    }

    /** Keys are matched without regard to case or punctuation. */
    private static String bare(String key) {
        return key.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Whether saved choices name a column that it lacks. The usual columns are then shown. */
    public boolean setsAside(TableChoices choices) {
        return choices.saved()
                && !choices.columns().stream().allMatch(key -> find(key).isPresent());
    }

    public List<PaperColumn> chosen(TableChoices choices) {
        return choices.columns().isEmpty() || setsAside(choices)
                ? columns.stream().filter(PaperColumn::usual).toList()
                : choices.columns().stream().map(this::column).toList();
    }

    private Optional<PaperColumn> find(String key) {
        return columns.stream()
                .filter(column -> bare(column.key()).equals(bare(key)))
                .findFirst();
    }

    private PaperColumn column(String key) {
        return find(key)
                .orElseThrow(() -> new InvalidInputException(Problem.of(
                        "--table-columns",
                        "none is called " + Excerpt.of(key) + ". This table has "
                                + String.join(
                                        ", ",
                                        columns.stream().map(PaperColumn::key).toList()))));
    }
}
