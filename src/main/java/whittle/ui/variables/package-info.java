/** The sliders of the sidebar: the project's variables, and the parameters of an arm from the gallery. */
@NullMarked
package whittle.ui.variables;

import org.jspecify.annotations.NullMarked;
