package whittle.study;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import whittle.index.RaceIndex;
import whittle.index.UpperBound;
import whittle.index.bound.Relaxation;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.policy.PolicyInputs;
import whittle.policy.catalogue.Contender;

/** The indices and the bound of one model, each computed once however many policies ask. It is safe to share among threads. */
final class RaceInputs implements PolicyInputs {
    private final Project project;
    private final Solver solver;
    private final boolean perEpoch;
    private final CachedComputation<Relaxation.Solved> relaxation = new CachedComputation<>();
    private volatile List<Note> notes = List.of();
    private volatile @Nullable UpperBound solved;

    RaceInputs(Project project, Solver solver, List<Contender> contenders) {
        perEpoch =
                contenders.stream().anyMatch(contender -> contender.provider().needsMultipliers());
        this.project = project;
        this.solver = solver;
    }

    @Override
    public List<RaceIndex> indices(Progress progress) {
        List<RaceIndex> indices = solver.raceIndices(project, progress);
        notes = IndexNotes.of(project, indices);
        return indices;
    }

    @Override
    public UpperBound bound(Progress progress) {
        return relaxed(progress).bound();
    }

    @Override
    public Values multipliers(Progress progress) {
        return relaxed(progress).multipliers();
    }

    private Relaxation.Solved relaxed(Progress progress) {
        Relaxation.Solved found = relaxation.get(() -> Relaxation.solve(project, perEpoch, progress), progress);
        solved = found.bound();
        return found;
    }

    /** Empty until the race or a policy has asked for it. */
    Optional<UpperBound> knownBound() {
        return Optional.ofNullable(solved);
    }

    /** What a reader must know of the indices, once a policy has asked for them. */
    List<Note> notes() {
        return notes;
    }
}
