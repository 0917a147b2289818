/**
 * Finds policies by name: the built-in ones, plug-ins, and a project's own formulas and tables.
 *
 * <p>{@link whittle.policy.catalogue.PolicyCatalogue} gives a {@link whittle.policy.catalogue.Contender} for each, with
 * its name, its colour and its factory. A contender refuses a project that it cannot race in, and otherwise prepares the
 * policy from the believed model alone. {@link whittle.policy.catalogue.Plugin} wraps code from outside, so that its
 * failures are reported under its name.
 */
@NullMarked
package whittle.policy.catalogue;

import org.jspecify.annotations.NullMarked;
