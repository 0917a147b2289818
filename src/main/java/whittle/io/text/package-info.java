/**
 * Small pieces of text that many formats share: numbers in any locale, JSON values that know their place, and safe
 * excerpts for messages.
 */
@NullMarked
package whittle.io.text;

import org.jspecify.annotations.NullMarked;
