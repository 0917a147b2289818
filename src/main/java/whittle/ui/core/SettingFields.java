package whittle.ui.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.control.Label;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Project;

/** Fields that edit settings of the project and follow it, each marked while validation objects to its key. */
public final class SettingFields {
    private final Session session;
    private final Map<String, Field> fields = new LinkedHashMap<>();

    public SettingFields(Session session) {
        this.session = session;
    }

    public Field number(
            String key,
            String name,
            String help,
            ToDoubleFunction<Project> get,
            BiFunction<Project, Double, Project> set) {
        return add(
                key,
                Field.number(name, help, value -> session.document().edit(name, project -> set.apply(project, value))),
                project -> Numbers.exact(get.applyAsDouble(project)));
    }

    public Field whole(
            String key,
            String name,
            String help,
            ToIntFunction<Project> get,
            BiFunction<Project, Integer, Project> set) {
        return add(
                key,
                Field.whole(name, help, value -> session.document().edit(name, project -> set.apply(project, value))),
                project -> String.valueOf(get.applyAsInt(project)));
    }

    /** The key is the one in the project file, and its last word becomes the field's id. */
    public Field add(String key, Field field, Function<Project, String> text) {
        field.setId(key.substring(key.indexOf('.') + 1));
        fields.put(key, field);
        session.document().onChange(() -> field.display(text.apply(session.project())));
        return field;
    }

    /** What is wrong with the fields made so far. */
    public Label complaints() {
        StringProperty invalid = new SimpleStringProperty("");
        session.indexer().onChange(() -> {
            List<String> reasons = new ArrayList<>();
            fields.forEach((key, field) -> {
                Optional<Problem> problem = session.indexer().problems().stream()
                        .filter(found -> found.key().equals(key))
                        .findFirst();
                field.flag(problem.isPresent());
                problem.ifPresent(found -> reasons.add(field.getAccessibleText() + " " + found.message() + "."));
            });
            invalid.set(String.join("\n", reasons));
        });
        return Field.complaints(invalid, fields.values().toArray(Field[]::new));
    }
}
