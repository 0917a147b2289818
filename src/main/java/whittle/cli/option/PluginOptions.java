package whittle.cli.option;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import whittle.io.PluginJars;
import whittle.io.file.HomeFolder;
import whittle.policy.catalogue.PolicyCatalogue;

/** The flag {@code --plugin}, which adds the policies of a jar to those that a command can race. */
public final class PluginOptions {
    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "Load policies from a jar, besides those in the plug-in folder. Repeatable.")
    private List<Path> jars = new ArrayList<>();

    public List<Path> jars() {
        return List.copyOf(jars);
    }

    public PolicyCatalogue catalogue(PrintWriter err) {
        return PluginJars.catalogue(HomeFolder.path(), jars, warning -> err.println("whittle: " + warning));
    }
}
