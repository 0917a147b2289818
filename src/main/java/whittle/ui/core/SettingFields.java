package whittle.ui.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import whittle.model.Keyed;
import whittle.model.Project;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;

/** Controls that edit settings of the project. A field is marked while its value is not valid. */
public final class SettingFields {
    private final Session session;
    private final Map<Setting<?>, Field> fields = new LinkedHashMap<>();
    private final List<Runnable> choices = new ArrayList<>();
    private final Set<Setting<?>> offAtZero = new HashSet<>();
    private final StringProperty invalid = new SimpleStringProperty("");

    /** Its owner calls {@link #follow} when the project changes. */
    public SettingFields(Session session) {
        this.session = session;
    }

    /** For a setting that is a number of any kind. */
    @SuppressWarnings("unchecked") // The value at hand tells the setting's type.
    public Field field(Setting<?> setting) {
        Object value = setting.of(session.project());
        Field field = setting.isParameter()
                ? Field.numberOrAuto(setting.label(), setting.help(), number -> edit((Setting<Double>) setting, number))
                : value instanceof Double
                        ? Field.number(
                                setting.label(), setting.help(), number -> edit((Setting<Double>) setting, number))
                        : value instanceof Integer
                                ? Field.whole(
                                        setting.label(),
                                        setting.help(),
                                        number -> edit((Setting<Integer>) setting, number))
                                : Field.seed(setting.help(), number -> edit((Setting<Long>) setting, number));
        return adopt(setting, field);
    }

    /** For a setting that is off at 0, which the field shows as "none". */
    public Field fieldOrNone(Setting<Double> setting) {
        offAtZero.add(setting);
        return adopt(setting, Field.numberOrNone(setting.label(), setting.help(), number -> edit(setting, number)));
    }

    /** For a rule, which is off at this value. The field is then empty. */
    public Field rule(Setting<Integer> setting, int none) {
        return adopt(
                setting, Field.wholeOrNone(setting.label(), setting.help(), none, number -> edit(setting, number)));
    }

    private Field adopt(Setting<?> setting, Field field) {
        fields.put(setting, field);
        field.display(text(setting));
        return Controls.named(field, setting.key());
    }

    private String text(Setting<?> setting) {
        String text = setting.text(session.project());
        return (text.equals("0") && offAtZero.contains(setting)) || !Settings.isSet(setting, session.project())
                ? ""
                : text;
    }

    public <E extends Enum<E> & Keyed> DropDown<E> choice(Setting<E> setting, Class<E> type) {
        DropDown<E> choice = DropDown.of(setting.label(), setting.help(), type, value -> edit(setting, value));
        Runnable display = () -> choice.display(setting.of(session.project()));
        choices.add(display);
        display.run();
        return Controls.named(choice, setting.key());
    }

    /** For a parameter that is either 0 or 1. */
    @SuppressWarnings("unchecked") // Every parameter is a Double.
    public CheckBox check(Setting<?> parameter) {
        Setting<Double> setting = (Setting<Double>) parameter;
        CheckBox box = Controls.check(setting.label(), setting.help(), on -> edit(setting, on ? 1.0 : 0.0));
        Runnable display = () -> box.setSelected(setting.of(session.project()) == 1);
        choices.add(display);
        display.run();
        return Controls.named(box, setting.key());
    }

    private <T> void edit(Setting<T> setting, T value) {
        session.document().edit(setting.label(), project -> setting.with(project, value));
    }

    public void follow() {
        Project project = session.project();
        choices.forEach(Runnable::run);
        fields.forEach((setting, field) -> {
            field.display(text(setting));
            field.flag(setting.problem(project).isPresent());
        });
        invalid.set(fields.keySet().stream()
                // If there are no arms, that is the problem to report, and not K.
                .filter(setting ->
                        !setting.equals(Settings.ACTIVE_ARMS) || !project.arms().isEmpty())
                .flatMap(setting ->
                        setting.fault().apply(project).map(fault -> setting.label() + " " + fault + ".").stream())
                .collect(Collectors.joining("\n")));
    }

    /** What is wrong with the fields made so far. */
    public Label complaints() {
        return Field.complaints(invalid, fields.values().toArray(Field[]::new));
    }
}
