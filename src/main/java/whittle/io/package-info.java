/**
 * The project file and what goes with it: drafts that survive a crash, plug-in jars, and the record of what made a
 * result.
 *
 * <p>The subpackages {@code file}, {@code text} and {@code table} hold what all formats share. {@code results} and
 * {@code study} keep finished work, and {@code importing} and {@code exporting} deal with the files of other programs.
 */
@NullMarked
package whittle.io;

import org.jspecify.annotations.NullMarked;
