package whittle.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** A choice that has a fixed name in files and on the command line. */
public interface Keyed {
    String key();

    /** The name shown to people. */
    String label();

    /** The constant with exactly this key. */
    static <E extends Enum<E> & Keyed> Optional<E> find(Class<E> type, String key) {
        for (E constant : type.getEnumConstants()) {
            if (constant.key().equals(key)) {
                return Optional.of(constant);
            }
        }
        return Optional.empty();
    }

    /** The constant that a flag names, or else an error that names the flag. */
    static <E extends Enum<E> & Keyed> E require(String flag, Class<E> type, String key) {
        return find(type, key.strip())
                .orElseThrow(
                        () -> new InvalidInputException(Problem.of(flag, "'" + key + "' is not one of " + keys(type))));
    }

    /** Every key of the type, for a message. */
    static <E extends Enum<E> & Keyed> String keys(Class<E> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.key())
                .collect(Collectors.joining(", "));
    }
}
