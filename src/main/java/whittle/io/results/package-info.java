/**
 * The results file beside a project, which keeps its indices and named items between starts. The {@code Saved} records are
 * the file format: their components are its JSON keys, and what any release wrote must still be read.
 *
 * <p>It is a zip archive of JSON. While all items are races it has format 1, with these entries:
 *
 * <ul>
 *   <li>{@code about.json}: {@code formatVersion}, the {@code release} that wrote it, and the name of the {@code
 *       lastEntry}.
 *   <li>{@code project-1.rmab} and so on: each project that made a race, with its settings and seed.
 *   <li>{@code results.json}: {@code comparisons}, the races. Release 1.0 keeps its {@code indices} here too, and reads
 *       no further.
 *   <li>{@code indices.json}: {@code indices}.
 *   <li>{@code races.json}: the {@code comparisons} that release 1.0 could not read. For every race, by its place among
 *       all, it also has the bound on the average in {@code averageBounds} and the range of multipliers in {@code
 *       multiplierRanges}. {@code gains} has, by race and policy, the gain over each earlier policy: its {@code
 *       baseline}, {@code measure}, {@code epochs}, {@code mean} and {@code margin}. Release 1.1 wrote {@code groups}
 *       instead, which are read as gains. {@code names} and {@code releases} are those of all races.
 * </ul>
 *
 * <p>Format 2 has {@code about.json}, {@code indices.json} and the projects, and then {@code items.json}. Each of its {@code
 * items} has a {@code kind}, a {@code name}, a {@code release}, the entry of its {@code project}, and the {@code content}
 * that its {@link whittle.io.results.ItemKind} writes.
 *
 * <p>An item of {@code indices} has one arm's indices, marginal work, method, tolerances, verdicts and switches, and those
 * of its finite arm. Its key is the SHA-256 of the arm without names or copies, the discount, the index settings and the
 * release. Beliefs are not stored, but rebuilt on opening. An item of {@code comparisons} has each policy's curves and
 * batch totals, the bound, the notes, and the name of its project's entry.
 */
@NullMarked
package whittle.io.results;

import org.jspecify.annotations.NullMarked;
