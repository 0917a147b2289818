package whittle.policy.catalogue;

import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import whittle.model.InvalidInputException;
import whittle.model.PolicyId;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.formula.Spelling;
import whittle.model.settings.SeriesColour;
import whittle.model.settings.Settings;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.PolicyFactory;

/** The policies that can be raced: the built-in ones, some plug-ins, and a project's own. */
public final class PolicyCatalogue {
    private static final List<BuiltInProvider> BUILT_IN = load();

    public static final PolicyCatalogue STANDARD = new PolicyCatalogue(List.of());

    private final List<Plugin> plugins = new ArrayList<>();

    /** @throws InvalidInputException if a plug-in fails to describe itself, or has another's key */
    public PolicyCatalogue(List<? extends PolicyProvider> plugins) {
        for (PolicyProvider provider : plugins) {
            Plugin plugin = Plugin.of(provider);
            if ((builtIn(plugin.key()).isPresent() && !Settings.LEARNING_POLICIES.contains(plugin.key()))
                    || this.plugins.stream().anyMatch(other -> other.key().equals(plugin.key()))) {
                throw new InvalidInputException("The plug-in " + plugin.origin() + " has the key \"" + plugin.key()
                        + "\", which another policy has. Remove one of them.");
            }
            this.plugins.add(plugin);
        }
    }

    private static List<BuiltInProvider> load() {
        // Only the workbench's own jar is asked for its list. A plug-in on the class path has one of the same name,
        // and to look further would open every library, which every command would wait for.
        String self = PolicyCatalogue.class.getName().replace('.', '/') + ".class";
        String place = String.valueOf(PolicyCatalogue.class.getResource("/" + self));
        String root = place.substring(0, place.length() - self.length());
        ClassLoader ownJar = new ClassLoader(PolicyCatalogue.class.getClassLoader()) {
            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                return Collections.enumeration(List.of(new URL(root + name)));
            }
        };
        List<BuiltInProvider> found = new ArrayList<>();
        // A program may have merged its own list into ours, in one jar.
        ServiceLoader.load(PolicyProvider.class, ownJar).stream()
                .filter(provider -> BuiltInProvider.class.isAssignableFrom(provider.type()))
                .forEach(provider -> found.add((BuiltInProvider) provider.get()));
        found.sort(Comparator.comparingInt(provider -> provider.id().slot()));
        return found;
    }

    /** The built-in policy of this key, if there is one. */
    public static Optional<PolicyId> builtIn(String key) {
        return BUILT_IN.stream()
                .filter(provider -> provider.key().equals(key))
                .findFirst()
                .map(BuiltInProvider::id);
    }

    public List<PolicyProvider> plugins() {
        return List.copyOf(plugins);
    }

    /** In the order of a picker. One of the project's own hides any other of its name, so the project races the same anywhere.
     * A plug-in hides a learner or the oracle, which are younger than plug-ins. */
    public List<Contender> all(Project project) {
        List<Contender> all = new ArrayList<>();
        BUILT_IN.forEach(provider -> all.add(new Contender(provider.id(), provider)));
        all.removeIf(builtIn -> project.customPolicy(builtIn.id().key()).isPresent());
        plugins.forEach(plugin -> all.removeIf(builtIn -> builtIn.id().key().equals(plugin.key())));
        List<PolicyFactory> others = new ArrayList<>(plugins);
        others.removeIf(plugin -> project.customPolicy(plugin.key()).isPresent());
        project.customPolicies().forEach(policy -> others.add(new CustomProvider(policy)));
        Set<Integer> taken = new HashSet<>();
        for (PolicyFactory other : others) {
            int slot = SeriesColour.slotOf(other.key(), taken);
            taken.add(slot);
            all.add(new Contender(new PolicyId(other.key(), other.label(), slot), other));
        }
        return all;
    }

    /** Those to offer for playing one run: all, but for the learners and the oracle unless the project races them. */
    public List<Contender> players(Project project) {
        return all(project).stream()
                .filter(contender -> project.isPlain() || contender.provider().choosesActions())
                .filter(contender -> !contender.isOfLearning()
                        || project.simulation()
                                .policyNames()
                                .contains(contender.id().key()))
                .toList();
    }

    /** The first of the project's policies that {@linkplain Contender#showsLearning shows its learning}, with a model if any has. */
    public Optional<Contender> firstLearner(Project project) {
        return project.simulation().policyNames().stream()
                .flatMap(name -> find(project, name).stream())
                .filter(Contender::showsLearning)
                .min(Comparator.comparing(contender -> !contender.keepsModel()));
    }

    public Optional<Contender> find(Project project, String name) {
        return all(project).stream()
                .filter(contender -> contender.id().key().equals(name))
                .findFirst();
    }

    /** How a policy is shown. A plug-in that is missing goes by its key. */
    public PolicyId id(Project project, String name) {
        return find(project, name)
                .map(Contender::id)
                .orElseGet(() -> new PolicyId(name, name, SeriesColour.slotOf(name, Set.of())));
    }

    /**
     * A policy by its key or name.
     *
     * @throws InvalidInputException if there is none of this name
     */
    public Contender get(Project project, String name) {
        return get(project, name, "simulation.policies");
    }

    /** The same, for a name that was given at another place. */
    public Contender get(Project project, String name, String place) {
        return find(project, name)
                .orElseThrow(() -> new InvalidInputException(Problem.of(
                        place,
                        "no policy is called \"" + name + "\". "
                                + Spelling.advice(
                                        name,
                                        all(project).stream()
                                                .map(known -> known.id().key())
                                                .toList())
                                + " A plug-in must be in the plug-in folder, or be given with --plugin.")));
    }

    /** Those that the project races, in its order. */
    public List<Contender> raced(Project project) {
        return project.simulation().policyNames().stream()
                .map(name -> get(project, name))
                .toList();
    }
}
