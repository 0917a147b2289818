/**
 * The Beliefs and index tab. {@code BeliefsModel} holds what all its modes share: the selected arm's solution, the subsidy
 * and the layout. The selection and the table are in {@code inspector}. Each further mode has a model that follows it, and computes only while it is shown. Every
 * picture is drawn by a {@code BeliefCanvas}.
 */
@NullMarked
package whittle.ui.beliefs;

import org.jspecify.annotations.NullMarked;
