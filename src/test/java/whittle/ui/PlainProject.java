package whittle.ui;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import whittle.model.Project;

/** What a user expects the project to hold, with the history that undo walks. */
final class PlainProject {
    List<PlainArm> arms;
    int selected;
    double x;
    String keptName = "";
    private final Deque<Step> past = new ArrayDeque<>();
    private final Deque<Step> future = new ArrayDeque<>();

    private record Step(List<PlainArm> arms, int selected, double x, String keptName) {}

    PlainProject(Project project) {
        arms = project.arms().stream().map(PlainArm::of).toList();
        x = project.variable("x").orElseThrow().value();
    }

    PlainArm arm() {
        return arms.get(selected);
    }

    /** An edit that changes nothing is no step. */
    void edit(Consumer<List<PlainArm>> change) {
        List<PlainArm> changed =
                new ArrayList<>(arms.stream().map(PlainArm::copy).toList());
        change.accept(changed);
        if (!changed.equals(arms)) {
            remember();
            arms = changed;
        }
    }

    void remember() {
        past.push(new Step(arms, selected, x, keptName));
        future.clear();
    }

    void editArm(Consumer<PlainArm> change) {
        edit(all -> change.accept(all.get(selected)));
    }

    void travel(boolean back) {
        Step step = (back ? past : future).poll();
        if (step != null) {
            (back ? future : past).push(new Step(arms, selected, x, keptName));
            x = step.x();
            keptName = step.keptName();
            arms = step.arms();
            selected = step.selected();
        }
    }
}
