/**
 * One class for each command, named after it: {@code IndexCommand} is {@code whittle index}. A command reads its flags,
 * calls the engine, and hands the result to {@code cli.output} or to a file. To add one, write its class and list it in
 * {@code CommandRunner}.
 */
@NullMarked
package whittle.cli.command;

import org.jspecify.annotations.NullMarked;
