/**
 * {@code whittle serve}: the process behind the Python package. It answers requests on its standard streams, one at a
 * time, and ends when its input does. It computes nothing itself: a request runs a command of the command line, or moves
 * the {@link whittle.simulation.Environment} that races use.
 *
 * <p>The protocol is private to the package, whose side is {@code _process.py} and {@code _runs.py}. A frame is a mark, a
 * byte for its kind, a length, and that many bytes. Numbers are little-endian, and texts UTF-8.
 *
 * <table>
 *   <caption>Requests</caption>
 *   <tr><th>Kind<th>Holds<th>Answer
 *   <tr><td>C<td>A command's arguments, as a JSON list<td>What it prints
 *   <tr><td>O<td>JSON that opens some {@code Runs} under a number, and closes others<td>Their shapes, as JSON
 *   <tr><td>R<td>That number, a seed and the first run<td>The first epoch's view
 *   <tr><td>S<td>That number, and a byte of action for each run and arm<td>The next epoch's view
 * </table>
 *
 * <p>The kind of an answer is the exit status. Frames of remarks may come before it. The very first frame is the version.
 */
@NullMarked
package whittle.cli.serve;

import org.jspecify.annotations.NullMarked;
