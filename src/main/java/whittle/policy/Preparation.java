package whittle.policy;

import whittle.plugin.Setup;
import whittle.simulation.Population;

/** What a built-in policy gets for one race, beyond a plug-in's {@link Setup}. All of it is of the believed model. */
public interface Preparation extends Setup {
    /** The policy's name, for messages. */
    String label();

    Population population();

    PolicyInputs inputs();
}
