package whittle.model.formula;

/** A node of a parsed formula. */
sealed interface Term {
    /** A number, or a part of the formula that came to one. */
    record Constant(double value) implements Term {}

    /** The value of a name, by its place in {@link Formula#inputs}. */
    record Read(int input) implements Term {}

    /** An operator of one operand has it twice. */
    record Applied(Operator operator, Term first, Term second) implements Term {}

    /** {@code if(condition, whenTrue, whenFalse)}. */
    record Choice(Term condition, Term whenTrue, Term whenFalse) implements Term {}

    /** With each operation on constants worked out. */
    default Term folded() {
        if (this instanceof Applied applied) {
            Term first = applied.first.folded();
            Term second = applied.operator.operands == 1 ? first : applied.second.folded();
            return first instanceof Constant a && second instanceof Constant b
                    ? new Constant(applied.operator.apply(a.value, b.value))
                    : new Applied(applied.operator, first, second);
        }
        return this instanceof Choice choice
                ? new Choice(choice.condition.folded(), choice.whenTrue.folded(), choice.whenFalse.folded())
                : this;
    }
}
