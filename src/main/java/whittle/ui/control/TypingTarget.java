package whittle.ui.control;

/** A control that holds typed text until it is entered. */
public interface TypingTarget {
    /** Enters the text, if there is any, and leaves the focus where it is. */
    void finishTyping();
}
