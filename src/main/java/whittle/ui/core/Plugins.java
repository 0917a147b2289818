package whittle.ui.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import whittle.io.PluginJars;
import whittle.policy.catalogue.PolicyCatalogue;

/** The policies that this window can race: the built-in ones, those in the plug-in folder, and those of the jars given to it. */
public final class Plugins {
    private final ReadOnlyObjectWrapper<PolicyCatalogue> catalogue =
            new ReadOnlyObjectWrapper<>(PolicyCatalogue.STANDARD);
    private final Path home;
    private final JobSlot loading;
    private final Messages messages;
    private List<Path> given = List.of();

    Plugins(Path home, Jobs jobs, Messages messages) {
        this.home = home;
        this.messages = messages;
        loading = new JobSlot(jobs);
    }

    public ReadOnlyObjectProperty<PolicyCatalogue> catalogue() {
        return catalogue.getReadOnlyProperty();
    }

    public Path folder() {
        return PluginJars.folder(home);
    }

    /** The jars loaded from outside the folder. */
    public List<Path> given() {
        return given;
    }

    /** Reads every jar again, and these too. If one of them is refused, the policies stay as they were. */
    public void load(List<Path> more) {
        load(more, () -> {});
    }

    /** The same, and then goes on if none was refused. */
    public void load(List<Path> more, Runnable then) {
        List<Path> jars = Stream.concat(given.stream(), more.stream())
                .filter(jar ->
                        !folder().toAbsolutePath().equals(jar.toAbsolutePath().getParent()))
                .distinct()
                .toList();
        List<String> warnings = new ArrayList<>();
        loading.start("Loading plug-ins", job -> PluginJars.catalogue(home, jars, warnings::add), loaded -> {
            given = jars;
            catalogue.set(loaded);
            then.run();
            if (!warnings.isEmpty()) {
                messages.warn(String.join("\n", warnings));
            } else if (!loaded.plugins().isEmpty()) {
                messages.say("Loaded the plug-ins: "
                        + String.join(
                                ", ",
                                loaded.plugins().stream()
                                        .map(plugin -> plugin.label())
                                        .toList()) + ".");
            }
        });
    }
}
