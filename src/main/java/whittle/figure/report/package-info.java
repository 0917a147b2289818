/**
 * Every figure and table of a project in one folder, for the window and the command line. {@code Report} says what is
 * written, and {@code ReportFolder} sees that no file of the user's is lost.
 */
@NullMarked
package whittle.figure.report;

import org.jspecify.annotations.NullMarked;
