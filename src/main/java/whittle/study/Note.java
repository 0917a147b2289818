package whittle.study;

/**
 * A sentence about how a race's results came about.
 *
 * @param caveat whether it casts doubt on them
 */
public record Note(String text, boolean caveat) {
    static Note plain(String text) {
        return new Note(text, false);
    }

    static Note caveat(String text) {
        return new Note(text, true);
    }
}
