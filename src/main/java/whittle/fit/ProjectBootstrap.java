package whittle.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FitRecord;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;

/**
 * Fits the arms of a fitted project again, as they were fitted, to resamples of a log. Only the rows that are still
 * estimates change, so whatever has been typed into the project is taken as known.
 */
public final class ProjectBootstrap {
    private final Fit fit;
    private final List<Arm> arms;
    private final List<Bootstrap> bootstraps;

    /**
     * @param members for each entry that is used, the places of its arms in the log. Each must have been fitted
     * @throws InvalidInputException if the entries are not alike, or the log cannot be fitted so
     */
    public ProjectBootstrap(Project project, Log log, Map<Integer, List<Integer>> members, Progress progress) {
        arms = members.keySet().stream()
                .map(entry -> project.arms().get(entry).asBelieved().withoutFormulas())
                .toList();
        Arm first = arms.get(0);
        FitRecord made = first.fitted().orElseThrow();
        List<String> labels = labels(first);
        if (arms.stream()
                .anyMatch(arm -> arm.kind() != first.kind()
                        || arm.stateCount() != first.stateCount()
                        || !labels(arm).equals(labels))) {
            throw new InvalidInputException("The project's models have different states or observations.");
        }
        FitSettings settings = new FitSettings(
                first.kind() == ArmKind.HIDDEN ? first.stateCount() : 0,
                made.ownPassive(),
                project.arms().size() == 1 ? Pooling.ALL : Pooling.GROUP,
                made.prior(),
                // Rewards that were given are never replaced, so any will do.
                made.counts().containsKey(Part.REWARD) ? List.of() : Collections.nCopies(labels.size(), 0.0),
                null,
                1,
                project.simulation().seed(),
                Stream.concat(Departures.observations(first).stream(), Stream.of(AbsorbingStates.NO_OTHERS))
                        .toList());
        fit = new Fit(log.relabelled(labels), settings, read -> histories(read, members), first, progress);
        bootstraps = IntStream.range(0, arms.size())
                .mapToObj(k -> new Bootstrap(fit, k))
                .toList();
    }

    private static List<String> labels(Arm arm) {
        return arm.kind() == ArmKind.HIDDEN ? arm.observations() : arm.states();
    }

    private static Map<String, List<Log.History>> histories(Log log, Map<Integer, List<Integer>> members) {
        Map<String, List<Log.History>> histories = new LinkedHashMap<>();
        members.forEach((entry, places) -> histories.put(
                entry.toString(), places.stream().map(log.arms()::get).toList()));
        return histories;
    }

    /** The moves in this log, over those that the project was fitted to. */
    public double shareOfData() {
        double now = 0;
        double then = 0;
        for (int k = 0; k < arms.size(); k++) {
            FitRecord old = arms.get(k).fitted().orElseThrow();
            FitRecord fresh = FittedProject.record(fit, fit.entries.get(k).model());
            for (Part part : List.of(Part.TRANSITION, Part.PASSIVE_TRANSITION)) {
                for (int state = 0; state < fit.shape.states(); state++) {
                    if (old.isEstimate(part, state) && fresh.isEstimate(part, state)) {
                        then += old.count(part, state);
                        now += fresh.count(part, state);
                    }
                }
            }
        }
        return then > 0 ? now / then : 1;
    }

    /** As {@link Fit#work}. */
    public double work() {
        return fit.work();
    }

    /** Whether the log lacks rewards from which the project's were estimated. They then stay as they are. */
    public boolean lacksRewards() {
        return fit.settings.rewards().isEmpty() && !fit.logsRewards();
    }

    /** The entries that are used, in their order. The same number gives the same arms. */
    public List<Arm> draw(int number, Progress progress) {
        List<Arm> drawn = new ArrayList<>();
        for (int k = 0; k < arms.size(); k++) {
            progress.checkCancelled();
            drawn.add(withEstimates(arms.get(k), fit.arm(bootstraps.get(k).draw(number, progress))));
        }
        return drawn;
    }

    private Arm withEstimates(Arm own, Arm refit) {
        FitRecord made = own.fitted().orElseThrow();
        Arm arm = own.withoutFit();
        for (Part part : made.counts().keySet()) {
            if (own.find(part).isPresent()
                    && refit.find(part).isPresent()
                    && (part.holdsProbabilities() || fit.logsRewards())) {
                Matrix old = own.get(part);
                arm = arm.with(
                        part,
                        Matrix.of(
                                old.rows(),
                                old.columns(),
                                (i, j) -> (made.isEstimate(part, part.isVector(own.kind()) ? j : i)
                                                ? refit.get(part)
                                                : old)
                                        .get(i, j)));
            }
        }
        return arm;
    }
}
