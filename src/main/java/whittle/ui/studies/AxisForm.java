package whittle.ui.studies;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import whittle.io.text.NumberText;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;
import whittle.study.custom.Axis;
import whittle.study.experiment.StudyParameter;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.core.Document;

/** The controls for one axis of a custom study: the parameter to vary, and its values. */
final class AxisForm {
    private static final Map<StudyParameter, String> SUGGESTIONS = Map.of(
            StudyParameter.DISCOUNT,
            "0.7 0.8 0.9 0.99",
            StudyParameter.ACTIVE_ARMS,
            "1 2",
            StudyParameter.ARMS,
            "4 8 16",
            StudyParameter.DEPTH,
            "1 2 4 8",
            StudyParameter.EPSILON,
            "0.1 0.03 0.01",
            StudyParameter.MAX_BELIEFS,
            "50 200 1000",
            StudyParameter.HORIZON,
            "10 50 200",
            StudyParameter.STATES,
            "2 3 4");

    final VBox root;
    private final DropDown<Optional<StudyParameter>> parameter;
    private final DropDown<Part> part;
    private final CheckBox truth;
    private final Field values;
    private final List<Field> place;
    private final VBox entry;
    private final Document document;
    private final DropDown<Axis.FamilyTarget> target;
    private final Node dialForm;

    AxisForm(Document document, String name, Optional<StudyParameter> first, Runnable changed) {
        this.document = document;
        List<Optional<StudyParameter>> options = Stream.concat(
                        Stream.of(Optional.<StudyParameter>empty()).filter(none -> first.isEmpty()),
                        Arrays.stream(StudyParameter.values()).map(Optional::of))
                .toList();
        values = Controls.named(
                new Field("Values", "The values to try, separated by spaces.", text -> changed.run()),
                first.isPresent() ? "axis-values" : "second-axis-values");
        part = DropDown.of(
                "Matrix",
                "The part of the arm whose entry varies. The rest of a row of probabilities is scaled to fit.",
                Part.class,
                chosen -> changed.run());
        place = Stream.of("Arm", "Row", "Column")
                .map(word -> Field.whole(
                        word,
                        "The " + word.toLowerCase(Locale.ROOT) + " of the entry, numbered from 1.",
                        number -> changed.run()))
                .toList();
        place.forEach(field -> field.display(1));
        truth = Controls.check(
                "Only in the world",
                "Vary the true matrix, while the policies go on believing the arm's own.",
                on -> changed.run());
        entry = Controls.column(Controls.form(place.get(0), part, place.get(1), place.get(2)), truth);
        target = Controls.named(
                new DropDown<>(
                        "Parameter",
                        "A parameter of the model that arms were made from.",
                        List.of(),
                        this::describe,
                        chosen -> {
                            suggestValues(chosen);
                            changed.run();
                        }),
                first.isPresent() ? "axis-dial" : "second-axis-dial");
        target.setPrefWidth(100);
        target.setOnShowing(event -> target.display(targets(), target.getValue()));
        dialForm = Controls.form(target);
        parameter = new DropDown<>(
                name,
                "What the study varies.",
                options,
                option -> option.map(StudyParameter::label).orElse("nothing else"),
                chosen -> {
                    suggest(chosen);
                    changed.run();
                });
        parameter.setId(first.isPresent() ? "axis" : "second-axis");
        parameter.display(first);
        suggest(first);
        root = Controls.column(Controls.styled(Controls.form(parameter, values), "aligned"), entry, dialForm);
    }

    private static Stream<NumberParameter> parameters(Arm arm) {
        return Gallery.recipeFamily(arm).stream().flatMap(family -> family.parameters().stream());
    }

    /** Each parameter in all arms that have it, and then in the selected arm alone. */
    private List<Axis.FamilyTarget> targets() {
        List<Arm> arms = document.project().arms();
        return Stream.concat(
                        arms.stream()
                                .flatMap(AxisForm::parameters)
                                .map(known -> new Axis.FamilyTarget(known.key(), OptionalInt.empty()))
                                .distinct(),
                        document.selectedArm().stream()
                                .filter(arm -> arms.size() > 1)
                                .flatMap(AxisForm::parameters)
                                .map(known -> new Axis.FamilyTarget(known.key(), OptionalInt.of(document.selected()))))
                .toList();
    }

    private Optional<NumberParameter> parameterOf(Axis.FamilyTarget chosen) {
        return document.project().arms().stream()
                .flatMap(AxisForm::parameters)
                .filter(known -> known.key().equals(chosen.name()))
                .findFirst();
    }

    private String describe(Axis.FamilyTarget chosen) {
        return parameterOf(chosen).map(NumberParameter::label).orElse(chosen.name())
                + (chosen.arm().isPresent() ? ", in arm " + (chosen.arm().getAsInt() + 1) : "");
    }

    private void suggestValues(Axis.FamilyTarget chosen) {
        parameterOf(chosen)
                .ifPresent(known -> values.reset(DoubleStream.of(0.2, 0.4, 0.6, 0.8)
                        .map(share -> known.snapped(known.least() + share * (known.most() - known.least())))
                        .distinct()
                        .mapToObj(Numbers::exact)
                        .collect(Collectors.joining(" "))));
    }

    private void suggest(Optional<StudyParameter> chosen) {
        values.reset(chosen.map(known -> SUGGESTIONS.getOrDefault(known, "0.1 0.3 0.5 0.7"))
                .orElse(""));
        values.setDisable(chosen.isEmpty());
        if (chosen.equals(Optional.of(StudyParameter.POPULATION))) {
            values.reset(LongStream.of(1, 3, 10, 30)
                    .mapToObj(times -> String.valueOf(times * document.project().armCount()))
                    .collect(Collectors.joining(" ")));
        }
        Controls.show(dialForm, chosen.equals(Optional.of(StudyParameter.FAMILY)));
        if (dialForm.isVisible()) {
            targets().stream().findFirst().ifPresent(first -> {
                target.display(targets(), first);
                suggestValues(first);
            });
        }
        Controls.show(entry, chosen.equals(Optional.of(StudyParameter.ENTRY)));
    }

    /** Throws {@link InvalidInputException} if a value is no number. */
    Optional<Axis> axis() {
        return parameter
                .getValue()
                .map(chosen -> new Axis(
                        chosen,
                        Arrays.stream(values.getText().split(",?\\s+|;", -1))
                                .filter(word -> !word.isBlank())
                                .map(NumberText::parse)
                                .toList(),
                        chosen == StudyParameter.ENTRY
                                ? new Axis.Cell(
                                        position(0), part.getValue(), truth.isSelected(), position(1), position(2))
                                : null,
                        chosen == StudyParameter.FAMILY ? chosenTarget() : null));
    }

    private Axis.FamilyTarget chosenTarget() {
        return Optional.ofNullable(target.getValue())
                .orElseThrow(() -> new InvalidInputException(
                        targets().isEmpty()
                                ? "No arm has parameters. Make one with File > New from model."
                                : "Choose the parameter to vary."));
    }

    private int position(int k) {
        return (int) NumberText.parse(place.get(k).getText()) - 1;
    }

    void show(Optional<Axis> axis) {
        parameter.display(axis.map(Axis::parameter));
        suggest(parameter.getValue());
        axis.ifPresent(shown ->
                values.reset(shown.values().stream().map(Numbers::exact).collect(Collectors.joining(" "))));
        axis.map(Axis::target).ifPresent(shown -> target.display(targets(), shown));
        axis.map(Axis::cell).ifPresent(cell -> {
            part.display(cell.part());
            truth.setSelected(cell.truth());
            place.get(0).display(cell.arm() + 1.0);
            place.get(1).display(cell.row() + 1.0);
            place.get(2).display(cell.column() + 1.0);
        });
    }
}
