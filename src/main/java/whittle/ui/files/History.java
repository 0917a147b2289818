package whittle.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.ui.core.Kept;
import whittle.ui.core.Preferences;
import whittle.ui.core.Session;

/** What the preferences remember of projects: the recent ones, which had kept items, and where the last one was left. */
record History(Session session) {
    static final String LAST = "last";
    private static final int MOST_RECENT = 8;
    private static final int MOST_WITH_ITEMS = 200;

    /** The newest first. */
    List<Path> recent() {
        return paths("recent");
    }

    /** The file that was open last; empty if that project had none. */
    Optional<Path> last() {
        return paths(LAST).stream().findFirst();
    }

    void opened(Optional<Path> file) {
        if (!file.equals(last())) {
            preferences().put("last.arm", 0);
            preferences().put("last.item", "");
        }
        preferences().put(LAST, file.map(Path::toString).orElse(""));
        file.ifPresent(path -> put("recent", Stream.concat(Stream.of(path), recent().stream()), MOST_RECENT));
        // File dialogs begin in the project's folder.
        file.map(path -> path.toAbsolutePath().getParent())
                .ifPresent(folder -> preferences().put("folder", folder.toString()));
    }

    /** Only this tells a results file that is missing from one that never was. */
    boolean hadItems(Path file) {
        return paths("withItems").contains(file);
    }

    void setHasItems(Path file, boolean has) {
        Stream<Path> others = paths("withItems").stream().filter(other -> !other.equals(file));
        put("withItems", has ? Stream.concat(Stream.of(file), others) : others, MOST_WITH_ITEMS);
    }

    void rememberPlace() {
        preferences().put("last.arm", session.document().selected());
        preferences().put("last.item", session.kept().current().map(Kept::name).orElse(""));
    }

    /** Opens the item and selects the arm that were, in that order, since an item may select an arm. */
    void returnToPlace() {
        session.kept().all().stream()
                .filter(item -> item.name().equals(preferences().text("last.item")))
                .findFirst()
                .ifPresent(session.kept()::open);
        session.document().select((int) preferences().number("last.arm", 0));
    }

    private List<Path> paths(String key) {
        return preferences().text(key).lines().map(Path::of).toList();
    }

    private void put(String key, Stream<Path> paths, int most) {
        preferences().put(key, paths.distinct().limit(most).map(Path::toString).collect(Collectors.joining("\n")));
    }

    private Preferences preferences() {
        return session.preferences();
    }
}
