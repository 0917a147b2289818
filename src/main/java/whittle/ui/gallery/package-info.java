/** Arms from the gallery: choosing a family and its parameters, with a preview. */
@NullMarked
package whittle.ui.gallery;

import org.jspecify.annotations.NullMarked;
