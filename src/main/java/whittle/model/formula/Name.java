package whittle.model.formula;

/** A name, and where it stands in a formula. */
record Name(String word, int start) {
    FormulaException error(String message) {
        return new FormulaException(start, start + word.length(), message);
    }
}
