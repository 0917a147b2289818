package whittle.model.settings;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import whittle.model.Keyed;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Project;

/**
 * One setting of a project, with all its names.
 *
 * @param <T> Double, Integer, Long, a keyed constant or a list of names, as the form says
 * @param label its name in the window
 * @param help a sentence or two, for a tooltip and for {@code --help}
 * @param fault what is wrong with its value in a project, if anything
 */
public record Setting<T>(
        Section section,
        String key,
        String label,
        String help,
        Form<T> form,
        Function<Project, T> get,
        BiFunction<Project, T, Project> set,
        Function<Project, Optional<String>> fault) {

    /** The key under which the parameters of plug-ins stand. */
    public static final String PARAMETERS = "parameters";

    /** The text that leaves a parameter to its policy. As a value it is NaN. */
    public static final String AUTO = "auto";

    /** A file or a flag, which gives a value of the form asked for, or refuses with its own place. */
    public interface Source {
        double number() throws IOException;

        int integer() throws IOException;

        long seed() throws IOException;

        <E extends Enum<E> & Keyed> E choice(Class<E> type) throws IOException;

        List<String> texts() throws IOException;
    }

    /** Takes a value from a source. */
    @FunctionalInterface
    public interface Form<T> {
        T read(Source source) throws IOException;
    }

    /** As messages name it, such as {@code index.depth}. */
    public String path() {
        return section == Section.MODEL ? key : section.key() + "." + key;
    }

    /** Such as {@code --max-beliefs}. */
    public String flag() {
        StringBuilder flag = new StringBuilder("--");
        for (int at = 0; at < key.length(); at++) {
            char letter = key.charAt(at);
            flag.append(Character.isUpperCase(letter) ? "-" : "").append(letter);
        }
        return flag.toString().toLowerCase(Locale.ROOT);
    }

    /** The flag and its value, which give the project's. */
    public List<String> arguments(Project project) {
        return isParameter()
                ? List.of("--parameter", key.substring(PARAMETERS.length() + 1) + "=" + text(project))
                : List.of(flag(), text(project));
    }

    /** Whether it is a parameter of a policy. */
    public boolean isParameter() {
        return key.startsWith(PARAMETERS + ".");
    }

    public T of(Project project) {
        return get.apply(project);
    }

    public Project with(Project project, T value) {
        return set.apply(project, value);
    }

    public Project read(Project project, Source source) throws IOException {
        return with(project, form.read(source));
    }

    /** The value as a flag takes it. */
    public String text(Project project) {
        T value = of(project);
        if (value instanceof List<?> names) {
            return String.join(",", names.stream().map(String::valueOf).toList());
        }
        if (!isParameter() && !equals(Settings.LEAST_REST) && !Settings.isSet(this, project)) {
            return "none";
        }
        if (value instanceof Double number) {
            return isParameter() && number.isNaN() ? AUTO : Numbers.exact(number);
        }
        return value instanceof Keyed choice ? choice.key() : String.valueOf(value);
    }

    public Optional<Problem> problem(Project project) {
        Optional<String> found = fault.apply(project);
        return found.isPresent() ? Optional.of(Problem.of(path(), found.get())) : Optional.empty();
    }
}
