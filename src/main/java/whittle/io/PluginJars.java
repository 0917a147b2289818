package whittle.io;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import whittle.io.file.Fingerprint;
import whittle.model.InvalidInputException;
import whittle.plugin.PolicyProvider;
import whittle.policy.catalogue.Plugin;
import whittle.policy.catalogue.PolicyCatalogue;

/** Loads plug-ins. A jar is code that runs with the user's rights, so only the user names one, and never a project file. */
public final class PluginJars {
    private static final String SERVICES = "META-INF/services/" + PolicyProvider.class.getName();

    private PluginJars() {}

    public static Path folder(Path home) {
        return home.resolve("plugins");
    }

    /**
     * The built-in policies, with those of the given jars and then those in the home's plug-in folder.
     *
     * @param warnings hears of a jar in the folder that cannot be used, which must not stop all work
     * @throws InvalidInputException if a given jar cannot be used
     */
    public static PolicyCatalogue catalogue(Path home, List<Path> given, Consumer<String> warnings) {
        List<PolicyProvider> plugins = new ArrayList<>();
        for (Path jar : given) {
            plugins.addAll(load(jar));
        }
        PolicyCatalogue catalogue = new PolicyCatalogue(plugins);
        for (Path jar : jarsIn(folder(home), warnings)) {
            try {
                catalogue = new PolicyCatalogue(Stream.concat(catalogue.plugins().stream(), load(jar).stream())
                        .toList());
            } catch (InvalidInputException e) {
                warnings.accept(jar + " is not used. " + e.getMessage());
            }
        }
        return catalogue;
    }

    private static List<Path> jarsIn(Path folder, Consumer<String> warnings) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            warnings.accept("The plug-in folder " + folder + " cannot be read.");
            return List.of();
        }
    }

    private static List<Plugin> load(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new InvalidInputException("The plug-in " + jar + " is not a file.");
        }
        try (JarFile archive = new JarFile(jar.toFile())) {
            if (archive.getEntry(SERVICES) == null) {
                throw new InvalidInputException(
                        "The jar " + jar.getFileName() + " has no " + SERVICES + " to name its policies.");
            }
            String origin = jar.getFileName() + " (SHA-256 "
                    + Fingerprint.of(jar).digest().substring(0, 12) + ")";
            // It stays open for as long as its policies may be raced.
            ClassLoader loader = new JarLoader(jar.toUri().toURL());
            List<Plugin> plugins = Plugin.within(
                    loader,
                    () -> ServiceLoader.load(PolicyProvider.class, loader).stream()
                            .filter(provider ->
                                    loader.equals(provider.type().getClassLoader()) || comesFrom(provider.type(), jar))
                            .map(provider -> Plugin.of(provider.get(), origin))
                            .toList());
            if (plugins.isEmpty()) {
                throw new InvalidInputException(
                        "The jar " + jar.getFileName() + " names no policy of its own in " + SERVICES + ".");
            }
            return plugins;
        } catch (IOException e) {
            throw new InvalidInputException("The plug-in " + jar + " cannot be read as a jar.", e);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InvalidInputException(
                    "The plug-in " + jar.getFileName() + " cannot be loaded: "
                            + (e.getCause() == null ? e.getMessage() : e.getCause())
                            + ". Build it with --release 17 against this release's whittle.jar.",
                    e);
        }
    }

    /** Whether a class on the class path is that very jar's, and not a namesake from another build. */
    private static boolean comesFrom(Class<?> type, Path jar) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        try {
            return source != null
                    && Files.isSameFile(Path.of(source.getLocation().toURI()), jar);
        } catch (IOException | URISyntaxException e) {
            return false;
        }
    }

    /** Lists its own jar's policies alone, whatever other plug-ins are on the class path. */
    private static final class JarLoader extends URLClassLoader {
        JarLoader(URL jar) {
            super(new URL[] {jar}, PolicyProvider.class.getClassLoader());
        }

        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
            return name.equals(SERVICES) ? findResources(name) : super.getResources(name);
        }
    }
}
