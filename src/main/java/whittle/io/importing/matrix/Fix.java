package whittle.io.importing.matrix;

import whittle.model.Arm;
import whittle.model.Part;

/**
 * An offer to mend one slip.
 *
 * @param description the slip and its remedy, in sentences for the user
 * @param fixed the arm with this fix and no other
 */
public record Fix(Mistake slip, Part part, String description, Arm fixed) {}
