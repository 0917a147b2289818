package whittle.io.importing.matrix;

/** An ordinary mistake in a matrix that has one likely remedy. */
public enum Mistake {
    /** The columns sum to 1, and the rows do not. */
    TRANSPOSED("--transpose"),
    /** The rows miss 1 by no more than their rounding, or sum to 100, or are counts. */
    ROUNDED("--normalise"),
    /** The labels are the arm's names in another order. An import follows them unasked, and a paste offers to. */
    LABEL_ORDER("--reorder"),
    /** The labels match the arm's names only if case is ignored. */
    LABEL_CASE("--ignore-case");

    private final String flag;

    Mistake(String flag) {
        this.flag = flag;
    }

    /** The flag of {@code whittle import} that accepts the fix. */
    public String flag() {
        return flag;
    }
}
