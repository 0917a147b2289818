package whittle.ui.policies;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Camera;
import whittle.figure.simplex.Colouring;
import whittle.figure.simplex.Emphasis;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.index.ArmSolution;
import whittle.model.CustomPolicy;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.formula.Formula;
import whittle.model.formula.FormulaException;
import whittle.study.SolvedArm;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** A formula while it is typed: what is wrong with it and where, and how it ranks the selected arm. */
final class FormulaModel {
    private static final String EXAMPLE = "myopic + 0.3 * entropy";

    private final Session session;
    private final Optional<String> earlier;
    private final JobSlot drawing;
    private final ReadOnlyObjectWrapper<Draft> draft = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<Preview> preview = new ReadOnlyObjectWrapper<>(new Preview(List.of(), ""));

    /**
     * @param fault empty if it can be raced
     * @param start with end, the stretch of the formula at fault; they are -1 if it has none
     */
    record Draft(String name, String formula, String fault, int start, int end) {
        CustomPolicy policy() {
            return CustomPolicy.ofFormula(name, formula);
        }
    }

    /** The index beside the formula, in one figure or two, and a remark on them. */
    record Preview(List<BeliefFigure> figures, String note) {}

    FormulaModel(Session session, Optional<CustomPolicy> policy) {
        this.session = session;
        earlier = policy.map(CustomPolicy::name);
        drawing = session.newJobSlot();
        type(
                earlier.orElseGet(() -> new PoliciesModel(session).freeName("mine")),
                policy.map(CustomPolicy::formula).orElse(EXAMPLE));
    }

    ReadOnlyObjectProperty<Draft> draft() {
        return draft.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<Preview> preview() {
        return preview.getReadOnlyProperty();
    }

    void type(String name, String formula) {
        CustomPolicy policy = CustomPolicy.ofFormula(name.strip(), formula);
        Project project = PoliciesModel.replaced(session.project(), earlier, policy);
        try {
            Formula.parse(formula, project);
        } catch (FormulaException e) {
            draft.set(new Draft(policy.name(), formula, sentence(String.valueOf(e.getMessage())), e.start(), e.end()));
            return;
        }
        draft.set(new Draft(
                policy.name(),
                formula,
                Validator.fault(project, policy).map(FormulaModel::sentence).orElse(""),
                -1,
                -1));
        if (draft.get().fault.isEmpty()) {
            draw(policy, project);
        }
    }

    private static String sentence(String fault) {
        return Character.toUpperCase(fault.charAt(0)) + fault.substring(1) + (fault.endsWith("?") ? "" : ".");
    }

    private void draw(CustomPolicy policy, Project project) {
        int entry = session.document().selected();
        ArmSolution known = project.arms().isEmpty()
                ? null
                : session.indexer().status(entry).solution();
        drawing.start(
                "",
                job -> project.arms().isEmpty()
                        ? new Preview(List.of(), "Add an arm to see how the formula ranks it.")
                        : preview(
                                policy,
                                new SolvedArm(
                                        project,
                                        entry,
                                        known != null ? known : session.solver().solve(project, entry, job))),
                preview::set,
                failure -> preview.set(new Preview(List.of(), failure.message())));
    }

    private Preview preview(CustomPolicy policy, SolvedArm arm) {
        Shading own = Shading.of(policy, arm);
        View view = View.available(arm.solution()).get(0);
        List<Shading> shadings = view == View.CURVE || arm.solution().space().isEmpty()
                ? List.of(own)
                : List.of(Shading.of(Colouring.INDEX, arm, session.solver(), Progress.NONE), own);
        long missing = own.values().stream().filter(Double::isNaN).count();
        return new Preview(
                shadings.stream()
                        .map(shading -> new BeliefFigure(
                                arm, view, List.of(0, 1, 2), shading, null, Camera.HOME, Emphasis.NONE))
                        .toList(),
                arm.name() + ", as in the first epoch."
                        + (missing == 0
                                ? ""
                                : " The formula is not a number at " + missing + " of its "
                                        + own.values().size() + " "
                                        + arm.solution().noun() + "s, which would stop a race."));
    }

    void apply() {
        new PoliciesModel(session).put(earlier, draft.get().policy());
    }

    void close() {
        drawing.abandon();
    }
}
