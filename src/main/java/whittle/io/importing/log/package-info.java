/**
 * Reads logs of actions and observations from CSV and workbooks, in one pipeline that {@link
 * whittle.io.importing.log.LogReader} drives:
 *
 * <ol>
 *   <li>select: {@code LogColumns} gives the columns their roles, and {@code LongLog} brings every layout into one shape;
 *   <li>order: {@code Times} reads when each row happened;
 *   <li>bin: {@code EpochScale} turns times into epochs;
 *   <li>merge and fill: {@code ArmHistory} makes one entry of each epoch of an arm.
 * </ol>
 *
 * <p>What is assumed becomes a note, what looks wrong a warning, and what would need a guess a refusal.
 */
@NullMarked
package whittle.io.importing.log;

import org.jspecify.annotations.NullMarked;
