/** One language of formulas with two uses: a {@code Formula} ranks arms, and a {@code CellFormula} gives a cell of a matrix its value. The readers share its spelling advice. It is not API. */
@NullMarked
package whittle.model.formula;

import org.jspecify.annotations.NullMarked;
