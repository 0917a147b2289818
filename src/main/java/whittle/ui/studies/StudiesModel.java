package whittle.ui.studies;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import whittle.figure.draw.Origin;
import whittle.io.results.Item;
import whittle.io.study.SavedStudies;
import whittle.io.study.SavedStudy;
import whittle.io.study.StudyFile;
import whittle.io.study.StudyKind;
import whittle.io.text.ValueList;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.settings.NumberParameter;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomStudy;
import whittle.study.custom.KeptStudy;
import whittle.ui.core.Document;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Kept;
import whittle.ui.core.Session;
import whittle.ui.core.VariableRenames;

/**
 * The Studies tab without its controls. The results that it shows always belong to the form: those of the kept study that
 * was opened or run, until the form is edited, and then those of a kept study that asks the same, if there is one.
 */
final class StudiesModel {
    final StudyRuns runs;
    private final Session session;
    private final Document document;
    private final JobSlot checking;
    private final JobSlot tabulating;
    private final List<Runnable> listeners = new ArrayList<>();
    private StudyDraft draft = new StudyDraft();

    /** Until the user touches the form, it follows the project. */
    private boolean untouched = true;

    private Project project;
    private Optional<Kept<KeptStudy>> opened = Optional.empty();
    private Optional<Kept<KeptStudy>> shown = Optional.empty();
    private Optional<Exhibit> exhibit = Optional.empty();
    private Optional<Item<KeptStudy>> tabulated = Optional.empty();
    private Optional<StudyFindings> findings = Optional.empty();
    private Optional<CustomStudy> checked = Optional.empty();
    private List<Problem> problems = List.of();

    StudiesModel(Session session) {
        this.session = session;
        document = session.document();
        project = document.project();
        runs = new StudyRuns(session);
        checking = session.newJobSlot();
        tabulating = session.newJobSlot();
        VariableRenames.watch(document, (old, name) -> {
            draft.first = draft.first.map(axis -> axis.withRenamedVariable(old, name));
            draft.second = draft.second.map(axis -> axis.withRenamedVariable(old, name));
        });
        document.onChange(this::followProject);
        session.kept().onChange(this::refresh);
        runs.busy().addListener((property, before, now) -> changed());
    }

    /** Runs now, and after every change. */
    void onChange(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    private void changed() {
        listeners.forEach(Runnable::run);
    }

    StudyDraft draft() {
        return draft;
    }

    /** What stands in the place of the form, if anything. */
    Optional<Exhibit> exhibit() {
        return exhibit;
    }

    Optional<StudyFindings> findings() {
        return findings;
    }

    /** What the findings were made from. A study that is not the project's own has no definition here. */
    Origin origin() {
        return shown.map(kept -> Origin.of(kept.value())).orElseGet(() -> new Origin(project, Origin.STUDY));
    }

    /** What stops the form's study, under the names of the fields. */
    List<Problem> problems() {
        return exhibit.isPresent() ? List.of() : problems;
    }

    /** Whether the project has changed since the results were computed. */
    boolean isOutOfDate() {
        return shown.filter(kept -> kept.isOutOfDate(project)).isPresent();
    }

    /** Whether points are being computed for what the tab shows. */
    boolean isComputing() {
        return shown.filter(Kept::isRunning).isPresent()
                || session.kept().of(Exhibit.Paper.RUNNING).stream()
                        .anyMatch(kept -> exhibit.equals(Optional.of(kept.value())));
    }

    /** What Run would compute, in a sentence. */
    String plan() {
        return checked.map(study -> {
                    long points = study.points();
                    return String.format(Locale.ROOT, "%,d point%s", points, points == 1 ? "" : "s")
                            + (study.race()
                                    ? String.format(
                                            Locale.ROOT,
                                            ". Each races the policies of the Simulation tab, in %,d runs of %,d epochs.",
                                            project.simulation().runs(),
                                            project.simulation().horizon())
                                    : ". Each solves one arm, and needs no race.");
                })
                .orElse("");
    }

    void edit(Consumer<StudyDraft> change) {
        change.accept(draft);
        draft.title = "";
        fill(draft, Optional.empty());
    }

    /** Fills in the form to vary a variable or a parameter along its slider. What it charts stays. */
    void study(NumberParameter slider) {
        List<Double> values = ValueList.spread(slider.least(), slider.most(), slider.isWhole());
        Axis axis = project.variable(slider.key()).isPresent()
                ? Axis.ofVariable(slider.key(), values)
                : AxisDraft.ofFamily(slider, OptionalInt.empty()).withValues(values);
        edit(form -> {
            form.first = Optional.of(AxisDraft.of(axis));
            form.second = Optional.empty();
            form.generated = false;
        });
    }

    /** Shows a kept study: its form and its results. */
    void open(Kept<KeptStudy> kept) {
        fill(StudyDraft.of(kept.value().definition(), project), Optional.of(kept));
    }

    private void fill(StudyDraft form, Optional<Kept<KeptStudy>> kept) {
        draft = form;
        opened = kept;
        untouched = false;
        closeExhibit();
    }

    private void followProject() {
        boolean noHistory =
                document.undoName().get().isEmpty() && document.redoName().get().isEmpty();
        if (noHistory && !document.project().equals(project)) {
            // Another project has been opened.
            untouched = true;
            forgetExhibit();
        }
        project = document.project();
        refresh();
    }

    private void refresh() {
        List<Kept<KeptStudy>> all = session.kept().of(StudyKind.STUDY);
        if (untouched) {
            opened = all.stream().reduce((earlier, later) -> later);
            draft = opened.map(kept -> StudyDraft.of(kept.value().definition(), document.project()))
                    .orElseGet(() -> StudyDraft.suggested(document.project(), document.selected()));
        }
        Optional<CustomStudy> definition = check();
        shown = opened.filter(all::contains)
                .or(() -> definition.flatMap(asked -> all.stream()
                        .filter(kept -> kept.value().definition().asksTheSameAs(asked))
                        .max(Comparator.comparing((Kept<KeptStudy> kept) -> !kept.isOutOfDate(project))
                                .thenComparing(all::indexOf))))
                .filter(kept -> exhibit.isEmpty());
        if (exhibit.isEmpty()) {
            tabulate(shown.map(kept -> kept.item().getValue()));
        }
        changed();
    }

    /** Reads the form, and begins to look for its problems. */
    private Optional<CustomStudy> check() {
        try {
            CustomStudy definition = draft.definition(document.project());
            if (!checked.equals(Optional.of(definition))) {
                checked = Optional.of(definition);
                checking.start("", job -> definition.problems(), found -> {
                    problems = found.stream().map(StudyDraft::blamed).toList();
                    changed();
                });
            }
        } catch (InvalidInputException e) {
            checking.abandon();
            checked = Optional.empty();
            problems = e.problems();
        }
        return checked;
    }

    private void tabulate(Optional<Item<KeptStudy>> item) {
        if (item.equals(tabulated)) {
            return;
        }
        boolean same = item.isPresent()
                && tabulated.isPresent()
                && item.get()
                        .value()
                        .fingerprint()
                        .equals(tabulated.get().value().fingerprint());
        tabulated = item;
        if (!same) {
            tabulating.abandon();
            findings = Optional.empty();
        }
        item.ifPresent(kept -> find(job ->
                StudyFindings.of(kept.value().study(kept.name()), kept.value().results())));
    }

    private void find(Jobs.Work<StudyFindings> work) {
        tabulating.start(
                "",
                work,
                found -> {
                    findings = Optional.of(found);
                    changed();
                },
                failure -> {
                    session.jobs().report(failure);
                    exhibit.ifPresent(unreadable -> closeExhibit());
                });
    }

    /** Shows what is stored of a study that is not the project's, and computes nothing. */
    void show(Exhibit other) {
        exhibit = Optional.of(other);
        tabulated = Optional.empty();
        findings = Optional.empty();
        find(job -> {
            SavedStudy read = other.read(runs.folder(), runs.warnings(job));
            return StudyFindings.of(read.study(), read.results());
        });
        refresh();
    }

    /** Goes back to the form. */
    void closeExhibit() {
        forgetExhibit();
        refresh();
    }

    private void forgetExhibit() {
        if (exhibit.isPresent()) {
            exhibit = Optional.empty();
            tabulating.abandon();
            findings = Optional.empty();
        }
    }

    boolean canRun() {
        return !runs.busy().get() && !(exhibit.orElse(null) instanceof Exhibit.Stored);
    }

    void run(StudyRuns.Mode mode) {
        if (!canRun()) {
            return;
        }
        if (exhibit.orElse(null) instanceof Exhibit.Paper paper) {
            runs.run(paper, mode != StudyRuns.Mode.AFRESH, soFar -> {
                if (exhibit.equals(Optional.of(paper))) {
                    find(job -> StudyFindings.of(paper.study(), soFar));
                }
            });
        } else if (checked.isPresent() && (problems.isEmpty() || checking.busy().get())) {
            untouched = false;
            CustomStudy definition = checked.get();
            runs.run(definition, shown, mode, kept -> {
                opened = checked.filter(definition::asksTheSameAs)
                        .map(unchanged -> kept)
                        .or(() -> opened);
                refresh();
            });
        } else {
            session.messages().say("The study cannot run. " + problems.get(0).describe());
        }
    }

    /** Finds the studies whose points this computer holds, from any release. */
    void listStored(Consumer<List<SavedStudies.Entry>> listed) {
        session.jobs().start("", job -> SavedStudies.list(runs.folder()), listed);
    }

    /** The form's study under the name of its results, unless the form cannot be read. */
    Optional<CustomStudy> definition() {
        return checked.map(study -> shown.map(Kept::name)
                .filter(name -> !name.equals(study.name()))
                .map(study::withTitle)
                .orElse(study));
    }

    void saveFile(CustomStudy study, Path file, Runnable saved) {
        session.jobs()
                .start(
                        "Saving the study",
                        job -> {
                            StudyFile.write(study, file);
                            return file;
                        },
                        written -> saved.run());
    }

    /** The study's project takes the place of the open one, as a step of undo. */
    void openFile(Path file) {
        session.jobs()
                .start(
                        "Opening the study",
                        job -> StudyFile.read(
                                file,
                                warning -> session.jobs()
                                        .publish(job, () -> session.messages().warn(warning))),
                        read -> {
                            // A study on generated instances may have no arms of its own.
                            document.edit(
                                    "Open study",
                                    open -> read.project().arms().isEmpty()
                                            ? read.project()
                                                    .withVariables(variables(read.project(), open))
                                                    .withArms(open.arms())
                                            : read.project());
                            fill(StudyDraft.of(read, project), Optional.empty());
                        });
    }

    /** The study's variables, and those others that the open arms may read. */
    private static List<Variable> variables(Project study, Project open) {
        return Stream.concat(
                        study.variables().stream(),
                        open.variables().stream()
                                .filter(own -> study.variable(own.name()).isEmpty()))
                .toList();
    }
}
