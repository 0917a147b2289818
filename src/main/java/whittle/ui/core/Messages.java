package whittle.ui.core;

import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** What the window has to tell: a passing remark for the status bar, and a warning that stays until it is dismissed. */
public final class Messages {
    private final StringProperty remark = new SimpleStringProperty("");
    private final StringProperty warning = new SimpleStringProperty("");

    public void say(String text) {
        remark.set("");
        remark.set(text);
    }

    public void warn(String text) {
        warning.set(text);
    }

    public StringProperty remark() {
        return remark;
    }

    public StringProperty warning() {
        return warning;
    }
}
