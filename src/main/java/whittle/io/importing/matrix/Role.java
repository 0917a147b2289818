package whittle.io.importing.matrix;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import whittle.model.Part;

/** What an imported matrix or number is for, such as P or the discount, and the names by which it is recognised. */
public enum Role {
    TRANSITION(Part.TRANSITION, "p", "p1", "transition", "transitions"),
    OBSERVATION(Part.OBSERVATION, "e", "observation", "observations", "obs", "emission", "emissions"),
    REWARD(Part.REWARD, "r", "r1", "reward", "rewards"),
    FEEDBACK(Part.FEEDBACK, "feedback", "feedbacklabels"),
    INITIAL_BELIEF(Part.INITIAL_BELIEF, "initialbelief", "b0", "omega0"),
    PASSIVE_TRANSITION(Part.PASSIVE_TRANSITION, "p0", "passivetransition"),
    PASSIVE_REWARD(Part.PASSIVE_REWARD, "r0", "passivereward"),
    ACTION_COSTS(null, "actioncosts"),
    COPIES(null, "copies"),
    INITIAL_STATE(null, "initialstate"),
    DISCOUNT(null, "discount", "discountfactor", "beta", "β", "gamma", "γ"),
    ACTIVE_ARMS(null, "activearms", "budget");

    private final @Nullable Part part;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> names;

    Role(@Nullable Part part, String... names) {
        this.part = part;
        this.names = List.of(names);
    }

    static @Nullable Role called(String name) {
        for (Role role : values()) {
            if (role.names.contains(name)) {
                return role;
            }
        }
        return null;
    }

    /** Empty for a single number, and for the actions' costs. */
    public Optional<Part> part() {
        return Optional.ofNullable(part);
    }
}
