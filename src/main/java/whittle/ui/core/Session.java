package whittle.ui.core;

import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import whittle.figure.draw.Palette;
import whittle.model.Project;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.study.Solver;
import whittle.ui.control.Prompts;

/** The services of one window, handed to each of its panes. */
public record Session(
        Document document,
        KeptItems kept,
        Solver solver,
        Jobs jobs,
        Indexer indexer,
        Messages messages,
        Prompts prompts,
        Preferences preferences,
        Plugins plugins,
        BooleanProperty dark) {
    /** The size of the text in figures on the screen, in pixels. */
    public static final double FONT_SIZE = 13;

    public static Session of(
            Project first, Preferences preferences, Prompts prompts, Executor background, Executor foreground) {
        Document document = new Document(first);
        Solver solver = new Solver();
        Messages messages = new Messages();
        Jobs jobs = new Jobs(background, foreground, messages::warn);
        return new Session(
                document,
                new KeptItems(document, messages),
                solver,
                jobs,
                new Indexer(document, solver, jobs),
                messages,
                prompts,
                preferences,
                new Plugins(preferences.folder(), jobs, messages),
                new SimpleBooleanProperty(preferences.text("theme").equals("dark")));
    }

    /** For a preview: another project, with this window's solver and theme. Give it no arms to end its work. */
    public Session scratch(Project shown) {
        Document other = new Document(shown);
        Indexer indexing = new Indexer(other, solver, jobs);
        return new Session(
                other,
                new KeptItems(other, messages),
                solver,
                jobs,
                indexing,
                messages,
                prompts,
                preferences,
                plugins,
                dark);
    }

    public Project project() {
        return document.project();
    }

    public PolicyCatalogue catalogue() {
        return plugins.catalogue().get();
    }

    public Palette palette() {
        return dark.get() ? Palette.DARK : Palette.LIGHT;
    }

    public JobSlot newJobSlot() {
        return new JobSlot(jobs);
    }

    /** Puts text on the clipboard, made in the background since it may be long. */
    public void copy(String what, Supplier<String> text) {
        jobs.start("Copying " + what, job -> text.get(), made -> copyNow(what, made));
    }

    /** Puts text on the clipboard before the next key, which may paste it. */
    public void copyNow(String what, String text) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
        messages.say("Copied " + what + ".");
    }
}
