package whittle.ui.policies;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.exporting.Exporter;
import whittle.io.importing.PriorityImport;
import whittle.model.ArmKind;
import whittle.model.CustomPolicy;
import whittle.model.InvalidInputException;
import whittle.model.LearningSettings;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.Validator;
import whittle.model.settings.Section;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;
import whittle.plugin.PolicyProvider;
import whittle.policy.Parameters;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.policy.learning.OraclePolicy;
import whittle.ui.core.Session;
import whittle.ui.export.Exports;

/** Which policies the open project can race and does, and the commands that change its own. */
public record PoliciesModel(Session session) {
    /**
     * One policy on offer.
     *
     * @param fault why it cannot be raced; empty if it can
     */
    public record Option(PolicyId id, String description, boolean raced, String fault) {}

    /** Runs now, and whenever the options may have changed. */
    public void onChange(Runnable listener) {
        session.document().onChange(listener);
        session.plugins().catalogue().addListener((property, before, now) -> listener.run());
    }

    /** A plug-in that the project names is listed even if it is missing, so that it can be left out. */
    public List<Option> options() {
        Project project = session.project();
        List<String> raced = project.simulation().policyNames();
        List<Option> options = new ArrayList<>();
        for (Contender contender : session.catalogue().all(project)) {
            String key = contender.id().key();
            options.add(new Option(
                    contender.id(),
                    contender.provider().description(),
                    raced.contains(key),
                    fault(project, key)
                            .or(() -> contender.unavailable(project).map(reason -> "it " + reason))
                            .orElse("")));
        }
        for (String name : raced) {
            if (options.stream().noneMatch(option -> option.id.key().equals(name))) {
                options.add(new Option(
                        session.catalogue().id(project, name),
                        "",
                        true,
                        "no policy has this name. Load its plug-in from Own policy, or leave it out"));
            }
        }
        return options;
    }

    // Tables may be large, so the race checks their cells.
    private static Optional<String> fault(Project project, String name) {
        return project.customPolicy(name)
                .flatMap(policy -> policy.formula() != null
                        ? Validator.fault(project, policy)
                        : IntStream.range(0, project.arms().size())
                                .filter(entry ->
                                        policy.table(entry).priorities().size() == 0)
                                .mapToObj(entry ->
                                        project.armName(entry) + " has no table yet. Import one from Own policy")
                                .findFirst());
    }

    /** Whether a policy has a button even while it is not raced. The other built-in ones wait in a menu. */
    public boolean isPinned(Option option) {
        return option.id.is(PolicyKind.WHITTLE)
                || option.id.is(PolicyKind.MYOPIC)
                || !PolicyCatalogue.builtIn(option.id.key()).equals(Optional.of(option.id));
    }

    /** Loads a jar, and races the policies that are new. */
    public void loadPlugin(Path jar) {
        List<String> before =
                session.catalogue().plugins().stream().map(PolicyProvider::key).toList();
        session.plugins()
                .load(
                        List.of(jar),
                        () -> session.catalogue().plugins().stream()
                                .map(PolicyProvider::key)
                                .filter(key -> !before.contains(key))
                                .forEach(key -> race(key, true)));
    }

    /** Whether a setting is a policy's parameter that can only be 0 or 1, and is. */
    boolean isSwitch(Setting<?> setting) {
        return setting.problem(session.project()).isEmpty()
                && session.catalogue().all(session.project()).stream()
                        .anyMatch(contender -> Parameters.isSwitch(contender.provider(), setting));
    }

    /** The numbers to set for the policies that are raced. */
    public List<Setting<?>> settings() {
        List<Setting<?>> settings = new ArrayList<>();
        if (session.project().simulation().policyNames().stream().anyMatch(this::isLearner)
                || !session.project().learning().isDefault()) {
            settings.addAll(Settings.of(Section.LEARNING));
            if (session.project().arms().stream().noneMatch(arm -> arm.kind() == ArmKind.HIDDEN)) {
                settings.remove(Settings.UNKNOWN);
            }
        }
        session.catalogue().all(session.project()).stream()
                .filter(contender -> session.project()
                        .simulation()
                        .policyNames()
                        .contains(contender.id().key()))
                .forEach(contender -> {
                    Parameters.runs(contender.provider())
                            .filter(runs -> hasOwnRuns(contender.id().key()))
                            .ifPresent(settings::add);
                    settings.addAll(contender.provider().settings(session.project()));
                });
        return settings;
    }

    /** Whether any of those is not the default. */
    boolean hasOwnSettings() {
        Project plain =
                session.project().withSimulation(SimulationSettings.DEFAULT).withLearning(LearningSettings.DEFAULT);
        return settings().stream()
                .anyMatch(setting -> !setting.of(session.project()).equals(setting.of(plain)));
    }

    boolean hasOwnRuns(String key) {
        return session.project().simulation().parameters().containsKey(Parameters.runsKey(key));
    }

    /** Gives a policy its own number of runs, at first the race's, or takes that away. Empty if it can have none. */
    Optional<Runnable> ownRunsSwitch(String key) {
        return session.catalogue()
                .find(session.project(), key)
                .flatMap(contender -> Parameters.runs(contender.provider()))
                .map(runs -> () -> session.document()
                        .edit(
                                runs.label(),
                                project -> runs.with(
                                        project,
                                        hasOwnRuns(key)
                                                ? Parameters.AUTO
                                                : project.simulation().runs())));
    }

    private boolean isLearner(String key) {
        return session.catalogue()
                .find(session.project(), key)
                .filter(contender -> contender.provider().isLearner())
                .isPresent();
    }

    /** Whether a policy waits in the menu of learners. */
    boolean isOfLearning(Option option) {
        return session.catalogue()
                .find(session.project(), option.id.key())
                .filter(Contender::isOfLearning)
                .isPresent();
    }

    /** Choosing a learner adds the oracle, unless another policy has taken that name. */
    public void race(String key, boolean wanted) {
        String oracle = OraclePolicy.ID.key();
        boolean withOracle = wanted
                && isLearner(key)
                && session.catalogue().id(session.project(), oracle).equals(OraclePolicy.ID);
        Stream<String> added = withOracle ? Stream.of(oracle, key) : Stream.of(key);
        // The order is kept, since the first policy is the baseline when myopic is not raced.
        List<String> names = Stream.concat(session.project().simulation().policyNames().stream(), added)
                .filter(name -> wanted || !name.equals(key))
                .distinct()
                .toList();
        session.document()
                .edit(
                        "Policies",
                        project -> project.withSimulation(project.simulation().withPolicyNames(names)));
    }

    /** A name that no policy has. */
    public String freeName(String wish) {
        String plain = wish.replaceAll("[,\\p{Cntrl}]", " ").strip();
        String stem = plain.isEmpty()
                ? "mine"
                : plain.substring(0, Math.min(50, plain.length())).strip();
        List<Option> options = options();
        return Stream.iterate(1, number -> number + 1)
                .map(number -> number == 1 ? stem : stem + " " + number)
                .filter(name ->
                        options.stream().noneMatch(option -> option.id.key().equalsIgnoreCase(name)))
                .findFirst()
                .orElseThrow();
    }

    /** The project with a policy in the place of an earlier one, which may have had another name, and raced. */
    static Project replaced(Project project, Optional<String> earlier, CustomPolicy policy) {
        if (earlier.flatMap(project::customPolicy).isEmpty()) {
            return project.withCustomPolicies(Stream.concat(project.customPolicies().stream(), Stream.of(policy))
                    .toList());
        }
        String before = earlier.orElseThrow();
        Double runs = project.simulation().parameters().get(Parameters.runsKey(before));
        SimulationSettings simulation = runs == null
                ? project.simulation()
                : project.simulation()
                        .withoutParameter(Parameters.runsKey(before))
                        .withParameter(Parameters.runsKey(policy.name()), runs);
        return project.withCustomPolicies(project.customPolicies().stream()
                        .map(own -> own.name().equals(before) ? policy : own)
                        .toList())
                .withSimulation(simulation.withPolicyNames(simulation.policyNames().stream()
                        .map(name -> name.equals(before) ? policy.name() : name)
                        .toList()));
    }

    public void put(Optional<String> earlier, CustomPolicy policy) {
        session.document()
                .edit(
                        "Policy " + policy.name(),
                        project -> replaced(project, earlier, policy).withRacedPolicy(policy));
    }

    public void remove(String name) {
        session.document()
                .edit(
                        "Remove " + name,
                        project -> project.withCustomPolicies(project.customPolicies().stream()
                                        .filter(own -> !own.name().equals(name))
                                        .toList())
                                .withSimulation(project.simulation()
                                        .withoutParameter(Parameters.runsKey(name))
                                        .withPolicyNames(project.simulation().policyNames().stream()
                                                .filter(other -> !other.equals(name))
                                                .toList())));
    }

    /** Writes every arm's beliefs, for a column of priorities to be added to. */
    public void exportBeliefs(Path file) {
        Project project = session.project();
        new Exports(session)
                .write(
                        file,
                        job -> Exporter.beliefs(
                                project,
                                IntStream.range(0, project.arms().size())
                                        .boxed()
                                        .toList(),
                                file,
                                job));
    }

    /** Reads tables into the policy of this name, which is made if there is none. */
    public void importTable(Path file, String name) {
        Project project = session.project();
        List<String> notes = new ArrayList<>();
        session.jobs()
                .start(
                        "Reading the priorities",
                        job -> checked(project, PriorityImport.read(file, project, name, notes::add)),
                        policy -> {
                            if (session.project().arms().equals(project.arms())) {
                                put(Optional.of(name), policy);
                                session.messages()
                                        .say("Read the priorities of " + name + ". " + String.join(" ", notes));
                            } else {
                                session.messages()
                                        .warn("The arms changed while the priorities were read. Import them again.");
                            }
                        });
    }

    // Arms may get their tables one file at a time, so a table that is still missing is no fault yet.
    private static CustomPolicy checked(Project project, CustomPolicy policy) {
        List<Integer> given = IntStream.range(0, project.arms().size())
                .filter(entry -> policy.table(entry).priorities().size() > 0)
                .boxed()
                .toList();
        Project part = project.withCustomPolicies(List.of(policy))
                .withArms(
                        given.stream()
                                .map(entry -> project.arms().get(entry).withName(project.armName(entry)))
                                .toList(),
                        given);
        Validator.fault(part, part.customPolicies().get(0)).ifPresent(fault -> {
            throw new InvalidInputException("The priorities were not imported: " + fault + ".");
        });
        return policy;
    }
}
