/**
 * Groups of flags that several commands share. Each group turns its flags into a value of the engine, such as a project
 * with its settings overridden. The flags of settings are made from the tables in {@code model.settings}.
 */
@NullMarked
package whittle.cli.option;

import org.jspecify.annotations.NullMarked;
