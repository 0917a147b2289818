package whittle.ui.variables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.Variable;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;
import whittle.ui.core.Document;
import whittle.ui.core.Sessions;
import whittle.ui.variables.SlidersModel.Knob;

class SlidersModelTest {
    private Document document;
    private SlidersModel model;

    @BeforeEach
    void open(@TempDir Path home) {
        document = new Sessions(Gallery.ALL.get(0).project(Map.of()).withVariable(Variable.of("rate", 5)), home)
                .session.document();
        model = new SlidersModel(document);
    }

    private void type(Part part, int row, int column, String formula) {
        document.editArm("", arm -> arm.with(part, arm.get(part).withFormula(row, column, formula)));
    }

    @Test
    void aDragOfAnySliderIsOneStepOfUndo() {
        Project before = document.project();
        for (int place : List.of(0, 1)) {
            Knob knob = model.knobs().get(place);
            model.drag(true);
            model.set(knob, 0.3);
            model.set(knob, 0.4);
            model.drag(false);
            assertThat(model.knobs().get(place).value()).isEqualTo(0.4);
            assertThat(model.knobs().get(place).slider().most())
                    .isEqualTo(knob.slider().most());
            document.undo();
            assertThat(document.project()).isEqualTo(before);
        }
    }

    @Test
    void anArmEditedByHandLosesItsFamilysSliders() {
        assertThat(model.knobs()).extracting(Knob::ofFamily).startsWith(false, true);
        type(Part.REWARD, 1, 1, "rate");
        assertThat(model.knobs()).extracting(Knob::name).containsExactly("rate");
    }

    @Test
    void aNewVariableTakesTheValueThatItsRowLacks() {
        document.editArm(
                "", arm -> arm.with(Part.OBSERVATION, Matrix.of(new double[] {1, 0}, new double[] {0.15, 0.85})));
        type(Part.OBSERVATION, 1, 0, "3 * miss");
        type(Part.TRANSITION, 0, 0, "1 - wake");
        type(Part.TRANSITION, 0, 1, "wake");
        type(Part.REWARD, 1, 1, "gain * rate * e");
        Project made = VariableEdits.withUnknownNames(document.project(), 0);
        assertThat(made.variables())
                .containsExactly(
                        Variable.of("rate", 5),
                        Variable.of("wake", 0.1),
                        Variable.of("miss", 0.05),
                        Variable.of("gain", 1));
        assertThat(Validator.problems(made)).isEmpty();
        Project broken = made.withVariable("miss", 0.2);
        assertThat(VariableEdits.namesAt(broken, Validator.problems(broken).get(0)))
                .containsExactly("miss");
        Arm arm = made.arms().get(0);
        assertThat(VariableEdits.unknownNames(arm, made.variables())).isEmpty();
    }

    @Test
    void aSliderAlwaysReachesItsValue() {
        for (double value : new double[] {0, 0.3, 1, 7, -0.2, -250, 1e9}) {
            for (Variable variable :
                    List.of(Variable.of("x", value), Variable.of("x", value).withRange(0.1, 0.2))) {
                NumberParameter slider = VariableEdits.slider(variable);
                assertThat(value).isBetween(slider.least(), slider.most());
                assertThat((slider.most() - slider.least()) / slider.step()).isBetween(49.0, 501.0);
            }
        }
    }
}
