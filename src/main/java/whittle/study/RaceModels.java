package whittle.study;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.plugin.Policy;
import whittle.policy.PolicyFactory.Told;
import whittle.policy.catalogue.Contender;
import whittle.policy.learning.Prior;
import whittle.simulation.Environment;
import whittle.simulation.Scenario;

/** The one world of a race, and the model of it that each policy is {@linkplain Told told}. It is safe to share among threads. */
final class RaceModels {
    private final Map<Told, View> views = new EnumMap<>(Told.class);
    private final boolean hasTruth;

    /** The world with a model to believe, and what is computed from that model alone. */
    record View(Scenario scenario, RaceInputs inputs) {}

    /** For a valid project. It refuses at once a policy that could not be prepared. */
    RaceModels(Project project, Solver solver, List<Contender> contenders) {
        hasTruth = project.hasTruth();
        Scenario scenario = new Scenario(project);
        contenders.forEach(contender -> contender.requireFeasible(scenario.believed()));
        View believed = view(scenario, solver, contenders);
        views.put(Told.MODEL, believed);
        views.put(Told.TRUTH, hasTruth ? view(scenario.informed(), solver, contenders) : believed);
        if (contenders.stream().anyMatch(contender -> contender.provider().told() == Told.PRIOR)) {
            views.put(Told.PRIOR, view(scenario.believing(Prior.meanOf(project)), solver, contenders));
        }
    }

    private static View view(Scenario scenario, Solver solver, List<Contender> contenders) {
        return new View(scenario, new RaceInputs(scenario.believed().project(), solver, contenders));
    }

    View of(Told told) {
        return Objects.requireNonNull(views.get(told));
    }

    Scenario scenario(Contender contender) {
        return of(contender.provider().told()).scenario();
    }

    Environment environment(Contender contender) {
        return contender.environment(scenario(contender));
    }

    Policy prepare(Contender contender, Progress progress) {
        View view = of(contender.provider().told());
        return contender.prepare(view.scenario().believed(), view.inputs(), progress);
    }

    /** What a reader must know of the indices that policies have asked for. */
    List<Note> notes() {
        List<Note> notes = new ArrayList<>(of(Told.MODEL).inputs().notes());
        if (hasTruth) {
            of(Told.TRUTH)
                    .inputs()
                    .notes()
                    .forEach(note ->
                            notes.add(new Note("For Oracle, in the true world: " + note.text(), note.caveat())));
        }
        return notes;
    }
}
