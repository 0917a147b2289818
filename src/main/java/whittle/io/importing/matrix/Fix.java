package whittle.io.importing.matrix;

import whittle.model.Arm;
import whittle.model.Part;

/**
 * An offer to mend one mistake.
 *
 * @param description the mistake and its remedy, in sentences for the user
 * @param fixed the arm with this fix and no other
 */
public record Fix(Mistake mistake, Part part, String description, Arm fixed) {}
