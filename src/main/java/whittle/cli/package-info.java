/**
 * The command line. {@code CommandRunner} lists the commands, runs the one named, and turns a failure into a message
 * and an exit status. Nothing is computed here: a command calls the same code as the window.
 */
@NullMarked
package whittle.cli;

import org.jspecify.annotations.NullMarked;
