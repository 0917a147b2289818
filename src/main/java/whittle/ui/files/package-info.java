/** The File menu: opening, saving, recovering, importing and exporting. */
@NullMarked
package whittle.ui.files;

import org.jspecify.annotations.NullMarked;
