package whittle.io.importing.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Progress;

/**
 * A file or pasted text while it is being imported. It collects the notes for the user, makes errors that name the
 * source, and counts cells against the limits.
 */
public final class ImportSource {
    public static final int MOST_MEGABYTES = 2_000;
    public static final int MOST_NESTING = 8;

    /** Ends the note of costs that could not be read, by which {@link MatrixSet#unreadCosts} finds it. */
    static final String UNREAD_COSTS = ". To use the actions' costs, give them as plain numbers.";

    private static final long MOST_CELLS = 250_000_000;
    private static final int MOST_NOTES = 20;

    private final String source;
    private final String wanted;
    private final Progress progress;
    private final List<String> notes = new ArrayList<>();
    private final double heap = Limits.usableHeap();
    private double bytesHeld;
    private double cells;
    private Optional<List<String>> variables = Optional.empty();

    public ImportSource(String source) {
        this(source, "", Progress.NONE);
    }

    /** Wanted is the one variable, title or sheet that was asked for, or empty for all. */
    public ImportSource(String source, String wanted, Progress progress) {
        this.source = source;
        this.wanted = wanted;
        this.progress = progress;
    }

    /** Lets cells be formulas, in a project that has these variables so far. */
    public ImportSource withVariables(List<String> names) {
        variables = Optional.of(names);
        return this;
    }

    /** Empty unless cells may be formulas. */
    public Optional<List<String>> variables() {
        return variables;
    }

    public String wanted() {
        return wanted;
    }

    /** Whether something of this name may be left unread, since another was asked for. */
    public boolean ignores(String name) {
        return !wanted.isEmpty() && !wanted.equals(name);
    }

    public void checkCancelled() {
        progress.checkCancelled();
    }

    public boolean hasRoomFor(double rows, double columns) {
        return cells + rows * columns <= MOST_CELLS && bytesHeld + rows * (64 + 20 * columns) <= heap;
    }

    public String source() {
        return source;
    }

    public List<String> notes() {
        return notes;
    }

    public void note(String text) {
        if (notes.size() <= MOST_NOTES && !notes.contains(source + ": " + text)) {
            notes.add(source + ": " + (notes.size() < MOST_NOTES ? text : "there are more notes than these."));
        }
    }

    /** Notes that the actions' costs cannot be read. Only the whole import can tell whether that matters. */
    public void skipCosts(String what, String reason) {
        if (notes.stream().noneMatch(note -> note.endsWith(UNREAD_COSTS))) {
            notes.add(source + ": skipped " + what + ", because it " + reason + UNREAD_COSTS);
        }
    }

    public InvalidInputException error(String text) {
        return new InvalidInputException(source + ": " + text);
    }

    public InvalidInputException error(String place, String text) {
        return new InvalidInputException(source + ", " + place + ": " + text);
    }

    /** For a library that has failed on the file, in words that are of no use to the user. */
    public InvalidInputException damaged(String format, Throwable cause) {
        checkCancelled();
        return cause instanceof InvalidInputException clear
                ? clear
                : new InvalidInputException(
                        source + " is damaged or cut off, or is not " + format + ". Save or copy it again.", cause);
    }

    /** Counts cells before they are allocated, with room for one copy. */
    public void holdCells(double rows, double columns) {
        cells += rows * columns;
        if (cells > MOST_CELLS || columns > MOST_CELLS) {
            throw error("it is too large: the limit is " + MOST_CELLS / 1_000_000 + " million cells.");
        }
        hold(rows * (64 + 20 * columns));
    }

    public void hold(double bytes) {
        checkCancelled();
        requireRoom(bytes);
        bytesHeld += bytes;
    }

    public void requireRoom(double bytes) {
        if (bytesHeld + bytes > heap) {
            throw outOfMemory();
        }
    }

    public void requireUnpackedSize(double bytes) {
        if (bytes > MOST_MEGABYTES * 1e6) {
            throw error("it is too large: the limit is " + MOST_MEGABYTES + " MB when unpacked.");
        }
    }

    public InvalidInputException outOfMemory() {
        return error("it is too large for the " + Math.round(heap / 1e6)
                + " MB of memory available. Keep only what is needed in it, or give Java more memory with -Xmx.");
    }
}
