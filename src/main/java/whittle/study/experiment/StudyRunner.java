package whittle.study.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import whittle.model.InvalidInputException;
import whittle.model.Progress;

/** Computes the points of a study one at a time, and stores each as soon as it ends. */
public final class StudyRunner {
    private static final int LISTED = 10;

    private final Study study;
    private final PointStore store;

    public StudyRunner(Study study, PointStore store) {
        this.study = study;
        this.store = store;
    }

    /** Hears each point on the thread that runs the study: first those read from the store, then the others. */
    @FunctionalInterface
    public interface Listener {
        void finished(PointResult result, boolean resumed);
    }

    /**
     * Returns the shard's results in order; after a cancel, those finished so far. A stored point that was refused or
     * failed is tried again, since the cause may have been the machine.
     *
     * @param resume false to compute even the points that are stored
     */
    public List<PointResult> run(Shard shard, boolean resume, Progress progress, Listener listener) throws IOException {
        List<PointResult> results = new ArrayList<>();
        List<Integer> left = new ArrayList<>();
        for (int point : shard.points(study)) {
            Optional<PointResult> stored = resume ? store.read(study, point) : Optional.empty();
            if (stored.isPresent() && stored.get().status() == PointResult.Status.DONE) {
                results.add(stored.get());
                listener.finished(stored.get(), true);
            } else {
                left.add(point);
            }
        }
        if (!left.isEmpty()) {
            store.prepare(study);
        }
        double total = results.size() + left.size();
        for (int point : left) {
            Progress share = progress.stage(results.size() / total, (results.size() + 1) / total);
            String place = "Point " + (point + 1) + " of " + study.size();
            PointResult result;
            try {
                share.step(0, place);
                result = study.compute(
                        point,
                        Progress.of(
                                (fraction, activity) -> share.report(fraction, place + ": " + activity),
                                share::cancelled));
            } catch (CancellationException e) {
                break;
            }
            store.write(study, result);
            results.add(result);
            listener.finished(result, false);
        }
        results.sort(Comparator.comparingInt(PointResult::point));
        return results;
    }

    /** The points that are stored, in order. This computes nothing. */
    public List<PointResult> stored() throws IOException {
        List<PointResult> results = new ArrayList<>();
        for (int point = 0; point < study.size(); point++) {
            store.read(study, point).ifPresent(results::add);
        }
        return results;
    }

    /** Every point as the shards stored it, or {@link InvalidInputException} if one is missing. */
    public List<PointResult> merge() throws IOException {
        List<PointResult> results = stored();
        if (results.size() == study.size()) {
            return results;
        }
        boolean[] present = new boolean[study.size()];
        results.forEach(result -> present[result.point()] = true);
        String listed = Shard.WHOLE.points(study).stream()
                .filter(point -> !present[point])
                .limit(LISTED)
                .map(point -> String.valueOf(point + 1))
                .collect(Collectors.joining(", "));
        int missing = study.size() - results.size();
        throw new InvalidInputException("The merge lacks " + missing + " of " + study.size() + " points in " + store
                + ": " + listed + (missing > LISTED ? " and so on" : "")
                + ". Run their shards with the same study, version and folder.");
    }
}
