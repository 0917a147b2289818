/** The user's own studies: a project's policies are compared, or an arm's index is read, while one or two parameters vary along their axes. */
@NullMarked
package whittle.study.custom;

import org.jspecify.annotations.NullMarked;
