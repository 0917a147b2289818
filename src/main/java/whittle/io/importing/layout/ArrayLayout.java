package whittle.io.importing.layout;

import java.util.List;
import whittle.io.importing.matrix.NamedMatrix;

/** One convention for keeping a model in arrays. It rewrites them into P, P0, E, R and R0, and says what it did. */
interface ArrayLayout {
    List<NamedMatrix> rewrite(List<NamedMatrix> arrays, ArrayLayouts context);
}
