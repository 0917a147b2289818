package whittle.figure.draw;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.model.Project;
import whittle.study.custom.KeptStudy;

/**
 * What a figure was made from: a project, and the kind and flags that {@code whittle figure} would be given. With it a
 * figure can be kept, and made again from this project or a later one.
 *
 * @param study for the chart of one of the project's studies: that study, without its points
 */
public record Origin(Project project, String kind, Map<Flag, String> flags, Optional<KeptStudy> study) {
    /** The kind of a study's chart. */
    public static final String STUDY = "study";
    /** What is asked of a kind of figure. Results files hold these names. Arms, states and beliefs are numbered from 1. */
    public enum Flag {
        MEASURE,
        BASELINE,
        ARM,
        VIEW,
        STATES,
        COLOUR,
        HEAT_MAP,
        SUBSIDY,
        BELIEF,
        NODES,
        POLICY,
        RUN,
        EPOCHS,
        STEP,
        // Only the window sets the rest.
        DEPTH,
        PROBE,
        CAMERA,
        /** Its race or study had not finished. */
        UNFINISHED;

        /** As the command line spells it. */
        public String word() {
            return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public Origin {
        flags = Collections.unmodifiableMap(new TreeMap<>(flags));
    }

    public Origin(Project project, String kind) {
        this(project, kind, Map.of(), Optional.empty());
    }

    public static Origin of(KeptStudy study) {
        return new Origin(study.definition().project(), STUDY, Map.of(), Optional.of(study.withResults(List.of())));
    }

    public Origin withProject(Project other) {
        return new Origin(other, kind, flags, study);
    }

    /** With a text, a number or a list of numbers. Null or an empty list leaves the flag to its default. */
    public Origin with(Flag flag, @Nullable Object value) {
        Map<Flag, String> changed = new HashMap<>(flags);
        if (value == null || value.equals(List.of())) {
            changed.remove(flag);
        } else {
            changed.put(
                    flag,
                    value instanceof List<?> list
                            ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
                            : value.toString());
        }
        return new Origin(project, kind, changed, study);
    }

    /** Of these entries of the project. */
    public Origin withArms(List<Integer> entries) {
        return with(Flag.ARM, entries.stream().map(entry -> entry + 1).toList());
    }

    /** The entries of the project that it names; none if it leaves them to the kind. */
    public List<Integer> arms() {
        return numbers(Flag.ARM).stream().map(number -> number.intValue() - 1).toList();
    }

    public Optional<String> text(Flag flag) {
        return Optional.ofNullable(flags.get(flag));
    }

    public Optional<Integer> whole(Flag flag) {
        return text(flag).map(Integer::valueOf);
    }

    public List<Double> numbers(Flag flag) {
        return text(flag).stream()
                .flatMap(text -> Stream.of(text.split(",")))
                .map(Double::valueOf)
                .toList();
    }
}
