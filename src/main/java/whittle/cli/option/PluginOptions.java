package whittle.cli.option;

import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;
import whittle.io.PluginJars;
import whittle.io.file.HomeFolder;
import whittle.io.file.InputFile;
import whittle.plugin.PolicyProvider;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.policy.catalogue.RecordedPolicy;

/** The flag {@code --plugin}, which adds the policies of a jar to those that a command can race. */
public final class PluginOptions {
    private static final int MOST_MEGABYTES = 2_000;

    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "Load policies from a jar, besides those in the plug-in folder. Repeatable.")
    private List<Path> jars = new ArrayList<>();

    /** For the Python package: the choices of its policies, by name. */
    @Option(names = "--recorded", hidden = true)
    private Map<String, Path> recorded = new LinkedHashMap<>();

    public List<Path> jars() {
        return List.copyOf(jars);
    }

    public PolicyCatalogue catalogue(PrintWriter err) {
        PolicyCatalogue loaded =
                PluginJars.catalogue(HomeFolder.path(), jars, warning -> err.println("whittle: " + warning));
        List<PolicyProvider> all = new ArrayList<>(loaded.plugins());
        recorded.forEach((name, file) -> all.add(RecordedPolicy.of(
                name, InputFile.read(file, MOST_MEGABYTES, (in, size) -> ByteBuffer.wrap(in.readAllBytes())))));
        return new PolicyCatalogue(all);
    }
}
