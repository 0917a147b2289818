package whittle.ui.editor;

import java.util.List;
import java.util.stream.Stream;

/** One thing that the Model tab has to say of an arm: a fault or else an offer, with what can be done about it. */
record Notice(String text, boolean isFault, List<Action> actions) {
    /** A button. */
    record Action(String name, String help, Runnable run) {}

    /** All that it shows, by which two notices are compared. */
    List<String> words() {
        return Stream.concat(Stream.of(text), actions.stream().map(action -> action.name + action.help))
                .toList();
    }
}
