package whittle.ui.policies;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Camera;
import whittle.figure.simplex.Colouring;
import whittle.figure.simplex.Emphasis;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.index.ArmSolution;
import whittle.model.Arm;
import whittle.model.CustomPolicy;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.Variable;
import whittle.model.formula.Formula;
import whittle.model.formula.FormulaException;
import whittle.model.formula.Names;
import whittle.study.OwnPriorities;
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

    /** What to do once the draft is applied, if that was asked for while its check was still running. */
    private @Nullable Runnable awaitingCheck;

    /**
     * @param fault empty if it can be raced
     * @param start with end, the stretch of the formula at fault; they are -1 if it has none
     */
    record Draft(String name, String formula, String fault, int start, int end) {
        CustomPolicy policy() {
            return CustomPolicy.ofFormula(name, formula);
        }

        /** The name at fault, if it could be a variable and is none yet. */
        Optional<String> unknownName() {
            return Optional.of(start < 0 ? "" : formula.substring(start, end))
                    .filter(word -> fault.startsWith('"' + word + '"')
                            && Names.fault(word).isEmpty());
        }
    }

    /** The index beside the formula, in one figure or two, and a remark on them. */
    record Preview(List<BeliefFigure> figures, String note) {}

    /** What the background work finds. The fault is empty if the formula gives a number at every belief tried. */
    private record Checked(Preview preview, String fault) {}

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
        close();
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

    /** Makes a variable of the unknown name, which starts at 1, and reads the formula again. */
    void makeVariable() {
        Draft typed = draft.get();
        typed.unknownName().ifPresent(name -> {
            session.document().edit("New variable", project -> project.withVariable(Variable.of(name, 1)));
            type(typed.name, typed.formula);
        });
    }

    private static String sentence(String fault) {
        return Character.toUpperCase(fault.charAt(0)) + fault.substring(1) + (fault.endsWith("?") ? "" : ".");
    }

    private void draw(CustomPolicy policy, Project project) {
        if (project.arms().isEmpty()) {
            preview.set(new Preview(List.of(), "Add an arm to see how the formula ranks it."));
            return;
        }
        int entry = session.document().selected();
        ArmSolution known = session.indexer().status(entry).solution();
        drawing.start(
                "",
                job -> {
                    SolvedArm arm = new SolvedArm(
                            project,
                            entry,
                            known != null ? known : session.solver().solve(project, entry, job));
                    return new Checked(preview(policy, arm), missingNumbers(policy, arm, job));
                },
                this::finish,
                failure -> finish(new Checked(new Preview(List.of(), failure.message()), "")));
    }

    private void finish(Checked checked) {
        preview.set(checked.preview);
        if (!checked.fault.isEmpty()) {
            Draft typed = draft.get();
            draft.set(new Draft(typed.name, typed.formula, checked.fault, 0, typed.formula.length()));
        }
        if (awaitingCheck != null) {
            apply(awaitingCheck);
        }
    }

    /** Tries the formula on the selected arm, and then on the others that are solved already. */
    private String missingNumbers(CustomPolicy policy, SolvedArm selected, Progress progress) {
        Project project = selected.project();
        List<SolvedArm> arms = new ArrayList<>(List.of(selected));
        Set<ArmSolution> listed = new HashSet<>(Set.of(selected.solution()));
        for (int entry = 0; entry < project.arms().size(); entry++) {
            ArmSolution solution = session.solver().known(project, entry).orElse(null);
            if (solution != null && listed.add(solution)) {
                arms.add(new SolvedArm(project, entry, solution));
            }
        }
        for (SolvedArm arm : arms) {
            progress.checkCancelled();
            long missing =
                    OwnPriorities.of(policy, arm).stream().filter(Double::isNaN).count();
            if (missing > 0) {
                return String.format(
                        Locale.ROOT,
                        "The formula gives no number at %,d of the %,d %ss of %s. Look for 0 / 0, the root or logarithm of a"
                                + " negative number, or the state of a hidden arm. Guard against it with if.",
                        missing,
                        arm.solution().size(),
                        arm.solution().noun(),
                        arm.name());
            }
        }
        return "";
    }

    private Preview preview(CustomPolicy policy, SolvedArm arm) {
        Shading own;
        try {
            own = Shading.of(policy, arm);
        } catch (InvalidInputException nothingFinite) {
            return new Preview(List.of(), String.valueOf(nothingFinite.getMessage()));
        }
        Arm model = arm.project().arms().get(arm.entry());
        View view = View.available(arm.solution()).get(0);
        List<Shading> shadings = view == View.CURVE || arm.solution().space().isEmpty()
                ? List.of(own)
                : List.of(Shading.of(Colouring.INDEX, arm, session.solver(), Progress.NONE), own);
        return new Preview(
                shadings.stream()
                        .map(shading -> new BeliefFigure(
                                arm, view, List.of(0, 1, 2), shading, null, Camera.HOME, Emphasis.NONE))
                        .toList(),
                arm.name() + ", as in the first epoch"
                        + (model.actionCount() > 2 ? ", for the step to " + model.actionName(1) : "") + ".");
    }

    /** Adds the policy to the race and then runs the action, once the draft is checked and unless it is at fault. */
    void apply(Runnable then) {
        awaitingCheck = drawing.busy().get() ? then : null;
        if (awaitingCheck == null && draft.get().fault.isEmpty()) {
            new PoliciesModel(session).put(earlier, draft.get().policy());
            then.run();
        }
    }

    /** Drops the check that is running, and whatever waits for it. */
    void close() {
        awaitingCheck = null;
        drawing.abandon();
    }
}
