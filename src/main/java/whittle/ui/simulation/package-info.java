/** The Simulation tab: the live race, its earlier runs, and one episode step by step. */
@NullMarked
package whittle.ui.simulation;

import org.jspecify.annotations.NullMarked;
