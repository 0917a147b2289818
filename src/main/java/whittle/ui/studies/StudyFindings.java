package whittle.ui.studies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import whittle.study.experiment.Chart;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyTable;
import whittle.ui.core.ProblemText;

/** A study's table and charts, from the points finished so far. */
record StudyFindings(Study study, List<PointResult> results, StudyTable table, List<Chart> charts) {
    private static final int MOST_REMARKS = 12;
    private static final int MOST_PLACES = 3;

    static StudyFindings of(Study study, List<PointResult> results) {
        return new StudyFindings(study, results, study.table(results), study.charts(results));
    }

    /** The points that were refused or failed. */
    long withoutResult() {
        return results.stream()
                .filter(result -> result.status() != PointResult.Status.DONE)
                .count();
    }

    String headline() {
        return results.size() + " of " + study.size() + " points finished"
                + (withoutResult() == 0 ? "" : ", " + withoutResult() + " with no result");
    }

    /** The notes of the points, each once and after its places. Those of points with no result come first. */
    List<String> remarks() {
        Map<String, List<String>> places = new LinkedHashMap<>();
        for (boolean done : List.of(false, true)) {
            results.stream()
                    .filter(result -> (result.status() == PointResult.Status.DONE) == done
                            && !result.note().isEmpty())
                    .forEach(result -> places.computeIfAbsent(
                                    done ? result.note() : "No result. " + ProblemText.of(result.note()),
                                    note -> new ArrayList<>())
                            .add(study.describe(result.point())));
        }
        List<String> remarks = new ArrayList<>();
        places.entrySet().stream()
                .limit(MOST_REMARKS)
                .forEach(note -> remarks.add("At " + listed(note.getValue()) + ": " + note.getKey()));
        if (places.size() > MOST_REMARKS) {
            remarks.add("The exported table has the note of every point.");
        }
        return remarks;
    }

    private String listed(List<String> places) {
        if (places.size() == results.size() && places.size() > 1) {
            return "every point";
        }
        return places.size() <= MOST_PLACES
                ? String.join("; ", places)
                : String.join("; ", places.subList(0, MOST_PLACES)) + " and " + (places.size() - MOST_PLACES) + " more";
    }
}
