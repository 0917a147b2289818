package whittle.ui.studies;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import whittle.model.InvalidInputException;
import whittle.study.generator.ErrorStructure;
import whittle.study.generator.GeneratorSettings;
import whittle.study.generator.RewardShape;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;

/** The controls for the settings of the random generator of arms. */
final class GeneratorForm {
    final ObjectProperty<GeneratorSettings> settings = new SimpleObjectProperty<>(GeneratorSettings.DEFAULT);
    final VBox root;

    GeneratorForm() {
        Field arms = Controls.named(
                Field.whole("Arms", "How many different arms to draw.", value -> edit(now -> now.withArms(value))),
                "generator-arms");
        Field states =
                Field.whole("States", "The hidden states of each arm.", value -> edit(now -> now.withStates(value)));
        Field stickiness = Field.number(
                "Stickiness",
                "The chance of staying put instead of taking a random step, from 0 to below 1.",
                value -> edit(now -> now.withStickiness(value)));
        Field noise = Field.number(
                "Noise",
                "The chance that a reading follows the error structure instead of the true state.",
                value -> edit(now -> now.withNoise(value)));
        Field seed = Field.seed("The same seed gives the same arms.", value -> edit(now -> now.withSeed(value)));
        DropDown<RewardShape> reward = DropDown.of(
                "Rewards",
                "How the reward grows with the state.",
                RewardShape.class,
                value -> edit(now -> now.withReward(value)));
        DropDown<ErrorStructure> errors = DropDown.of(
                "Errors",
                "Where wrong readings fall.",
                ErrorStructure.class,
                value -> edit(now -> now.withErrors(value)));
        CheckBox pclOnly = Controls.check(
                "Only PCL-indexable arms",
                "Drop the arms that fail the test under this project's settings, and draw others.",
                value -> edit(now -> now.withPclOnly(value)));
        Consumer<GeneratorSettings> show = now -> {
            arms.display(now.arms());
            states.display(now.states());
            stickiness.display(now.stickiness());
            noise.display(now.noise());
            seed.display(String.valueOf(now.seed()));
            reward.display(now.reward());
            errors.display(now.errors());
            pclOnly.setSelected(now.pclOnly());
        };
        settings.addListener((property, before, now) -> show.accept(now));
        show.accept(settings.get());
        root = Controls.column(
                Controls.form(arms, states, stickiness, reward, errors, noise, seed),
                pclOnly,
                Field.complaints(new SimpleStringProperty(""), arms, states, stickiness, noise, seed));
    }

    private void edit(UnaryOperator<GeneratorSettings> change) {
        GeneratorSettings changed = change.apply(settings.get());
        changed.problems().stream().findFirst().ifPresent(problem -> {
            throw new InvalidInputException(problem.message());
        });
        settings.set(changed);
    }
}
