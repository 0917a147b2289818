package whittle.ui.export;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.stage.Modality;
import org.jspecify.annotations.Nullable;
import whittle.figure.FigureMaker;
import whittle.figure.kept.FigureItem;
import whittle.figure.kept.FigureItemKind;
import whittle.figure.kept.FigureUpdate;
import whittle.figure.kept.KeptFigure;
import whittle.figure.kept.KeptPanels;
import whittle.figure.page.PageChoices;
import whittle.io.results.Item;
import whittle.io.results.RaceKind;
import whittle.io.study.StudyKind;
import whittle.model.Project;
import whittle.study.Comparison;
import whittle.study.custom.KeptStudy;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Kept;
import whittle.ui.core.KeptItems;
import whittle.ui.core.Session;

/** The kept figures of the window: it opens one in the export dialog, brings it up to date, and keeps panels in step. */
public final class KeptFigures {
    private final Session session;
    private final KeptItems items;
    private final JobSlot making;
    private final JobSlot updating;
    private final Field name;
    private final Label standing = Controls.named(Controls.hint(""), "figure-standing");
    private final Button update;
    private final Button panels;
    private final Node header;
    private @Nullable Open open;

    /** The item that is open, with the value that its dialog shows or is about to show. */
    private static final class Open {
        final Kept<FigureItem> item;
        FigureItem value;

        @Nullable
        Dialog<ButtonType> dialog;

        Open(Kept<FigureItem> item) {
            this.item = item;
            value = item.value();
        }
    }

    private KeptFigures(Session session) {
        this.session = session;
        items = session.kept();
        making = session.newJobSlot();
        updating = session.newJobSlot();
        name = Controls.named(
                new Field(
                        "Name",
                        "Its name in the list of kept work, and after its letter as a panel.",
                        typed -> opened().ifPresent(item -> items.rename(item, typed))),
                "figure-name");
        name.setPrefColumnCount(21);
        update = Controls.named(
                Controls.button(
                        "Bring up to date",
                        "Draw it from the project as it now is, with the same choices. Undo brings the old one back.",
                        () -> opened().ifPresent(this::update)),
                "figure-update");
        update.disableProperty().bind(updating.busy());
        panels = Controls.named(
                Controls.button(
                        "Panels…",
                        "Set kept figures side by side, as (a), (b), (c).",
                        () -> new PanelsDialog(session).show(opened())),
                "figure-panels");
        standing.setWrapText(false);
        standing.setMinWidth(0);
        header = Controls.row(
                Controls.rigid(Controls.labelled("Name", name)),
                standing,
                Controls.spacer(),
                Controls.rigid(update),
                Controls.rigid(panels));
    }

    /** Once for each window. */
    public static void attachTo(Session session) {
        KeptFigures figures = new KeptFigures(session);
        session.kept().onOpen(FigureItemKind.FIGURE, figures::open);
        session.kept().onChange(figures::follow);
        session.document().onChange(figures::showStanding);
    }

    private Optional<Kept<FigureItem>> opened() {
        return Optional.ofNullable(open).map(shown -> shown.item);
    }

    /** The single figures that are kept, under their names. */
    static List<KeptPanels.Part> parts(KeptItems items) {
        return KeptPanels.partsAmong(items.of(FigureItemKind.FIGURE).stream()
                .map(kept -> kept.item().getValue())
                .toList());
    }

    private void follow() {
        for (Kept<FigureItem> item : items.of(FigureItemKind.FIGURE)) {
            if (item.value() instanceof KeptPanels old
                    && !old.following(parts(items)).equals(old)) {
                items.update(item, item.name(), old.following(parts(items)));
            }
        }
        Open shown = open;
        if (shown != null && !items.contains(shown.item)) {
            close();
        } else if (shown != null && !shown.value.equals(shown.item.value())) {
            draw(shown);
        }
        showStanding();
    }

    private void open(Kept<FigureItem> item) {
        if (opened().filter(item::equals).isEmpty()) {
            close();
            open = new Open(item);
            showStanding();
            draw(open);
        }
    }

    private void close() {
        Open shown = open;
        open = null;
        making.abandon();
        if (shown != null && shown.dialog != null) {
            shown.dialog.close();
        }
    }

    private void draw(Open shown) {
        FigureItem value = shown.item.value();
        FigureMaker maker = maker();
        shown.value = value;
        making.start(
                "Drawing " + shown.item.name(),
                job -> value.figure(maker, job),
                figure -> {
                    Dialog<ButtonType> dialog = shown.dialog != null ? shown.dialog : newDialog(shown);
                    new ExportDialog(session, figure, new Exports(session).usable(value.choices(), figure))
                            .fill(dialog, header, shown.item::name, chosen -> choose(shown, chosen));
                    if (shown.dialog == null) {
                        shown.dialog = dialog;
                        dialog.show();
                    }
                },
                failure -> {
                    session.jobs().report(failure);
                    close();
                });
    }

    /** It leaves the main window usable, so that the model can be changed beside it. */
    private Dialog<ButtonType> newDialog(Open shown) {
        Dialog<ButtonType> dialog = session.prompts().dialog("Kept figure", new Region());
        dialog.initModality(Modality.NONE);
        dialog.setOnHidden(event -> {
            if (shown.equals(open)) {
                open = null;
                making.abandon();
            }
        });
        return dialog;
    }

    private void choose(Open shown, PageChoices chosen) {
        FigureItem next = shown.item.value().withChoices(chosen);
        // The dialog shows its own choices already, unless it is about to be filled anew.
        if (!making.busy().get()) {
            shown.value = next;
        }
        items.revise(
                "Choices of " + shown.item.name(),
                shown.item,
                shown.item.item().getValue().withValue(next));
    }

    private void showStanding() {
        opened().ifPresent(item -> {
            boolean old = item.isOutOfDate(session.project());
            boolean single = item.value() instanceof KeptFigure;
            name.display(item.name());
            standing.setText(
                    !old
                            ? "Up to date"
                            : single
                                    ? "Out of date: it stays as it was kept"
                                    : "Some panels are out of date, and stay as they were kept");
            Controls.show(update, old && single);
            panels.setText(single ? "Put in panels…" : "Choose panels…");
        });
    }

    /** A finished race of the project that is kept already is not run again. */
    private FigureMaker maker() {
        FigureMaker racing = FigureMaker.of(session.solver(), session.catalogue(), false);
        List<Comparison> races = items.of(RaceKind.RACE).stream()
                .map(Kept::value)
                .filter(Comparison::complete)
                .toList();
        return new FigureMaker(
                racing.solver(),
                racing.catalogue(),
                (project, progress) -> races.stream()
                        .filter(race -> race.project().withFigures(Map.of()).equals(project.withFigures(Map.of())))
                        .findFirst()
                        .orElseGet(() -> racing.races().apply(project, progress)));
    }

    private void update(Kept<FigureItem> item) {
        if (item.value() instanceof KeptFigure old) {
            Project present = session.project();
            FigureMaker maker = maker();
            List<KeptStudy> studies = items.of(StudyKind.STUDY).stream()
                    .filter(study -> !study.isRunning())
                    .map(Kept::value)
                    .toList();
            updating.start(
                    "Updating " + item.name(),
                    job -> old.origin().study().isPresent()
                            ? FigureUpdate.ofStudy(old, present, studies)
                            : FigureUpdate.of(old, present, maker, job),
                    fresh -> {
                        if (items.contains(item)) {
                            items.revise(
                                    "Update " + item.name(),
                                    item,
                                    new Item<>(
                                            FigureItemKind.FIGURE,
                                            FigureUpdate.renamed(item.name(), old, fresh),
                                            fresh.withChoices(item.value().choices())));
                        }
                    });
        }
    }
}
