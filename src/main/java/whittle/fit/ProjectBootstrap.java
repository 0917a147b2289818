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
import whittle.model.slot.Slot;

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
        FitRecord made = Slot.record(first).orElseThrow();
        List<String> labels = Looks.names(first);
        if (arms.stream()
                .anyMatch(arm -> arm.kind() != first.kind()
                        || arm.stateCount() != first.stateCount()
                        || !ActionKinds.of(arm)
                                .names()
                                .equals(ActionKinds.of(first).names())
                        || !Looks.names(arm).equals(labels))) {
            throw new InvalidInputException("The project's models have different states, actions or observations.");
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
                        .toList(),
                hasOwnObservations(first));
        fit = new Fit(log.relabelled(first), settings, read -> histories(read, members), first, progress);
        bootstraps = IntStream.range(0, arms.size())
                .mapToObj(k -> new Bootstrap(fit, k))
                .toList();
    }

    /** Actions that were fitted with one E have the same counts behind it. */
    private static boolean hasOwnObservations(Arm arm) {
        return IntStream.range(0, arm.stateCount())
                .anyMatch(state -> IntStream.range(0, arm.actions().size())
                                .mapToDouble(action -> new Slot(Part.OBSERVATION, action).count(arm, state))
                                .filter(count -> !Double.isNaN(count))
                                .distinct()
                                .count()
                        > 1);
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
            Arm fresh = FittedProject.arm(fit, fit.entries.get(k).model());
            for (int action = 0; action < fresh.actionCount(); action++) {
                Slot moves = Slot.of(fresh, Part.TRANSITION, action);
                for (int state = 0; state < fit.shape.states(); state++) {
                    if (!Double.isNaN(moves.count(arms.get(k), state) + moves.count(fresh, state))) {
                        then += moves.count(arms.get(k), state);
                        now += moves.count(fresh, state);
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
        Arm arm = own.withoutFit();
        for (Slot slot : Slot.all(own)) {
            Matrix old = slot.find(own).orElseThrow();
            Matrix fresh = slot.find(refit).orElse(old);
            boolean vector = slot.isVector(own);
            if (fresh.rows() == old.rows()
                    && fresh.columns() == old.columns()
                    && (slot.part().holdsProbabilities() || fit.logsRewards())) {
                arm = slot.with(
                        arm,
                        Matrix.of(
                                old.rows(),
                                old.columns(),
                                (i, j) -> (Double.isNaN(slot.count(own, vector ? j : i)) ? old : fresh).get(i, j)));
            }
        }
        return arm;
    }
}
