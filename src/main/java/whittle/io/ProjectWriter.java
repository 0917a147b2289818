package whittle.io;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import whittle.io.text.NumberText;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.CustomPolicy;
import whittle.model.FeedbackKind;
import whittle.model.FitRecord;
import whittle.model.Keyed;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.PriorityTable;
import whittle.model.Project;
import whittle.model.Recipe;
import whittle.model.Variable;
import whittle.model.settings.Section;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;

/** Lays a project out as JSON for people to read and diff: one key or matrix row to a line. */
final class ProjectWriter {
    private final Appendable out;
    private int depth;
    private boolean first = true;

    ProjectWriter(Appendable out) {
        this.out = out;
    }

    void write(Project project) throws IOException {
        open('{');
        key("formatVersion", Integer.toString(ProjectFile.oldestFormat(project)));
        optional("name", project.name());
        optional("description", project.description());
        settings(Section.MODEL, project);
        variables(project.variables());
        key("arms", "");
        open('[');
        for (Arm arm : project.arms()) {
            item("");
            arm(arm);
        }
        close(']');
        customPolicies(project.customPolicies());
        List<Section> sections = Settings.sections(project);
        for (Section section : sections.subList(1, sections.size())) {
            key(section.key(), "");
            open('{');
            settings(section, project);
            if (section == Section.SIMULATION) {
                parameters(project.simulation().parameters());
            }
            close('}');
        }
        figures(project.figures());
        if (!project.reading().isEmpty()) {
            key("reading", texts(project.reading()));
        }
        close('}');
        out.append('\n');
    }

    private void variables(List<Variable> variables) throws IOException {
        if (variables.isEmpty()) {
            return;
        }
        key("variables", "");
        open('[');
        for (Variable variable : variables) {
            StringJoiner keys = new StringJoiner(", ", "{", "}");
            keys.add("\"name\": " + quote(variable.name())).add("\"value\": " + number(variable.value()));
            variable.least().ifPresent(least -> keys.add("\"least\": " + number(least)));
            variable.most().ifPresent(most -> keys.add("\"most\": " + number(most)));
            item(keys.toString());
        }
        close(']');
    }

    private void figures(Map<String, Map<String, String>> figures) throws IOException {
        if (figures.isEmpty()) {
            return;
        }
        key("figures", "");
        open('{');
        for (Map.Entry<String, Map<String, String>> figure : figures.entrySet()) {
            item(quote(figure.getKey()) + ": " + texts(figure.getValue()));
        }
        close('}');
    }

    private static String texts(Map<String, String> choices) {
        StringJoiner object = new StringJoiner(", ", "{", "}");
        choices.forEach((key, text) -> object.add(quote(key) + ": " + quote(text)));
        return object.toString();
    }

    private void arm(Arm arm) throws IOException {
        boolean observed = arm.kind() == ArmKind.OBSERVED;
        open('{');
        optional("name", arm.name());
        optional("kind", observed ? arm.kind().key() : "");
        key("copies", Integer.toString(arm.copies()));
        if (arm.recipe().isPresent()) {
            key("family", recipe(arm.recipe().get()));
        }
        names("states", arm.states());
        names("observations", arm.observations());
        for (Part part : Part.values()) {
            if (arm.find(part).isPresent()) {
                matrix(part.key(), arm.get(part), part.isVector(arm.kind()));
            } else if (part == Part.FEEDBACK
                    && !arm.hasActions()
                    && (!observed || arm.feedback() != FeedbackKind.OBSERVATION)) {
                key(part.key(), quote(arm.feedback().key()));
            }
        }
        if (observed || arm.initialState() != 0) {
            key("initialState", Integer.toString(arm.initialState()));
        }
        if (arm.hasActions()) {
            key("actions", "");
            open('[');
            for (Action action : arm.actions()) {
                item("");
                action(action);
            }
            close(']');
        }
        if (arm.hasTruth()) {
            truth(arm);
        }
        if (arm.fitted().isPresent()) {
            fitted(arm.fitted().get());
        }
        close('}');
    }

    private void action(Action action) throws IOException {
        open('{');
        optional("name", action.name());
        key("cost", action.costFormula().map(ProjectWriter::quote).orElse(number(action.cost())));
        names("observations", action.observations());
        for (Part part : Action.PARTS) {
            if (action.find(part).isPresent()) {
                matrix(part.key(), action.get(part), part == Part.REWARD && action.rewardsByState());
            } else if (part == Part.FEEDBACK && action.feedback() != FeedbackKind.OBSERVATION) {
                key(part.key(), quote(action.feedback().key()));
            }
        }
        if (action.fitted().isPresent()) {
            fitted(action.fitted().get());
        }
        close('}');
    }

    private void fitted(FitRecord fit) throws IOException {
        StringJoiner counts = new StringJoiner(", ", "{", "}");
        fit.counts()
                .forEach(
                        (part, known) -> counts.add(quote(part.key()) + ": " + row(Matrix.vector(known.toArray()), 0)));
        key(
                "fitted",
                "{\"prior\": " + number(fit.prior()) + ", \"ownPassive\": " + fit.ownPassive() + ", \"counts\": "
                        + counts
                        + (fit.suspected().isEmpty()
                                ? ""
                                : fit.suspected().stream()
                                        .map(name -> quote(name))
                                        .collect(Collectors.joining(", ", ", \"suspected\": [", "]")))
                        + (fit.noisy() ? ", \"noisy\": true" : "") + "}");
    }

    private static String recipe(Recipe recipe) {
        StringJoiner values = new StringJoiner(", ", "{", "}");
        recipe.parameters().forEach((key, value) -> values.add(quote(key) + ": " + number(value)));
        return "{\"name\": " + quote(recipe.family()) + ", \"parameters\": " + values + "}";
    }

    private void truth(Arm arm) throws IOException {
        key("truth", "");
        open('{');
        for (Part part : Part.values()) {
            if (arm.findTruth(part).isPresent()) {
                matrix(part.key(), arm.findTruth(part).get(), part.isVector(arm.kind()));
            }
        }
        if (arm.actions().stream().anyMatch(Action::hasTruth)) {
            key("actions", "");
            open('[');
            for (Action action : arm.actions()) {
                item("");
                open('{');
                for (Part part : Action.PARTS) {
                    if (action.findTruth(part).isPresent()) {
                        matrix(part.key(), action.findTruth(part).get(), false);
                    }
                }
                close('}');
            }
            close(']');
        }
        close('}');
    }

    private void customPolicies(List<CustomPolicy> policies) throws IOException {
        if (policies.isEmpty()) {
            return;
        }
        key("customPolicies", "");
        open('[');
        for (CustomPolicy policy : policies) {
            item("");
            open('{');
            key("name", quote(policy.name()));
            String formula = policy.formula();
            if (formula != null) {
                key("formula", quote(formula));
            } else {
                tables(policy.tables());
            }
            close('}');
        }
        close(']');
    }

    private void tables(List<PriorityTable> tables) throws IOException {
        key("tables", "");
        open('[');
        for (PriorityTable table : tables) {
            item("");
            open('{');
            if (table.beliefs().rows() > 0) {
                matrix("beliefs", table.beliefs(), false);
            }
            key("priorities", row(Matrix.vector(table.priorities().toArray()), 0));
            close('}');
        }
        close(']');
    }

    private void parameters(Map<String, Double> parameters) throws IOException {
        if (parameters.isEmpty()) {
            return;
        }
        key(Setting.PARAMETERS, "");
        open('{');
        for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
            item(quote(parameter.getKey()) + ": " + number(parameter.getValue()));
        }
        close('}');
    }

    private void settings(Section section, Project project) throws IOException {
        for (Setting<?> setting : Settings.of(section)) {
            if (!Settings.isImplied(setting, project)) {
                key(setting.key(), value(setting.of(project)));
            }
        }
    }

    private static String value(Object value) {
        if (value instanceof List<?> names) {
            return list(names.stream().map(String::valueOf).toList());
        }
        if (value instanceof Double number) {
            return number(number);
        }
        return value instanceof Keyed choice ? quote(choice.key()) : value.toString();
    }

    private void matrix(String key, Matrix matrix, boolean vector) throws IOException {
        if (vector && matrix.rows() == 1 && matrix.columns() > 0) {
            key(key, row(matrix, 0));
            return;
        }
        key(key, "");
        open('[');
        for (int i = 0; i < matrix.rows(); i++) {
            item(row(matrix, i));
        }
        close(']');
    }

    private void names(String key, List<String> names) throws IOException {
        if (!names.isEmpty()) {
            key(key, list(names));
        }
    }

    private void optional(String key, String text) throws IOException {
        if (!text.isEmpty()) {
            key(key, quote(text));
        }
    }

    private void key(String key, String json) throws IOException {
        item('"' + key + "\": " + json);
    }

    private void item(String json) throws IOException {
        out.append(first ? "\n" : ",\n").append("  ".repeat(depth)).append(json);
        first = false;
    }

    private void open(char bracket) throws IOException {
        out.append(bracket);
        depth++;
        first = true;
    }

    private void close(char bracket) throws IOException {
        depth--;
        out.append(first ? "" : "\n" + "  ".repeat(depth)).append(bracket);
        first = false;
    }

    private static String row(Matrix matrix, int row) {
        StringJoiner cells = new StringJoiner(", ", "[", "]");
        for (int j = 0; j < matrix.columns(); j++) {
            Optional<String> formula = matrix.formula(row, j);
            cells.add(formula.isPresent() ? quote(formula.get()) : number(matrix.get(row, j)));
        }
        return cells.toString();
    }

    private static String list(List<String> texts) {
        StringJoiner items = new StringJoiner(", ", "[", "]");
        texts.forEach(text -> items.add(quote(text)));
        return items.toString();
    }

    // JSON has no infinity, but a number past the range of a double reads back as one.
    private static String number(double value) {
        if (Double.isFinite(value)) {
            return NumberText.format(value);
        }
        return Double.isNaN(value) ? "null" : value > 0 ? "1e999" : "-1e999";
    }

    private static String quote(String text) {
        StringBuilder json = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                json.append('\\').appendCodePoint(c);
            } else if (c == '\n') {
                json.append("\\n");
            } else if (c < ' ' || Character.getType(c) == Character.SURROGATE) {
                json.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                json.appendCodePoint(c);
            }
        });
        return json.append('"').toString();
    }
}
