package whittle.io.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Engine;
import whittle.io.importing.layout.ArrayAxes;
import whittle.io.importing.layout.AxesChoice;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.Mistake;
import whittle.io.importing.matrix.Mistakes;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Validator;

class ProjectImportTest {
    private static final Matrix P = Matrix.of(new double[][] {{0.8, 0.2}, {0.3, 0.7}});

    private static ProjectImport read(String text, Mistake... accepted) {
        return Engine.imported(Importer.parse(text.replace('~', '\n')), Set.of(accepted));
    }

    private static Arm arm(String text, Mistake... accepted) {
        return read(text, accepted).project().arms().get(0);
    }

    @Test
    void fourNamesMakeAnObservedArm() {
        Arm expected = Arm.observed(P, Matrix.identity(2), Matrix.vector(1, 2), Matrix.vector(3, 4));
        assertThat(arm("P1 = [.8 .2; .3 .7]; P0 = [1 0; 0 1]; R1 = [1; 2]; R0 = [3 4]"))
                .isEqualTo(expected);
        assertThat(arm("Active transition~.8,.2~.3,.7~~P passive~1,0~0,1~R1,1,2~R0,3,4"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,p01_passive,p11_passive,p01_active,p11_active~A,.1,.8,.3,.9~B,.2,.8,.3,.9",
                "id,from,to,count~A,0,1,2~A,1,0,3~B,0,1,4~B,1,0,5"
            })
    void identifiersKeepEveryDigit(String table) {
        for (List<String> ids : List.of(List.of("007", "7"), List.of("12345678901234567", "12345678901234568"))) {
            String text = table.replace("A", ids.get(0)).replace("B", ids.get(1));
            assertThat(read(text, Mistake.values()).project().arms())
                    .extracting(Arm::name)
                    .containsExactly("id " + ids.get(0), "id " + ids.get(1));
        }
    }

    @Test
    void saysWhatItFillsIn() {
        ProjectImport imported = read("[1 0; 0 1]");
        assertThat(Validator.problems(imported.project())).isEmpty();
        assertThat(String.join(" ", imported.notes())).contains("No reward", "No observation", "uniform");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "P1=[.8 .2;.3 .7]; P2=[1 0;0 1]; R=[1 2]",
                "P(:,:,1)=[.8 .2;.3 .7]; P(:,:,2)=[1 0;0 1]; R=[1 2]",
                "P=[[[.8,.2],[.3,.7]],[[1,0],[0,1]]]; R=[1,2]",
                "a_P=[.8 .2;.3 .7]; b_P=[1 0;0 1]; rewards=[1 2]"
            })
    void armsShareWhatNamesNoArm(String text) {
        List<Arm> arms = read(text).project().arms();
        assertThat(arms).extracting(arm -> arm.get(Part.TRANSITION)).containsExactly(P, Matrix.identity(2));
        assertThat(arms).extracting(arm -> arm.get(Part.REWARD)).containsOnly(Matrix.of(2, 2, (i, j) -> 1 + i));
    }

    @Test
    void takesTheOnlyUnnamedMatrixForTheTransition() {
        assertThat(arm("A = [.8 .2; .3 .7]; R = [1 2]").get(Part.TRANSITION)).isEqualTo(P);
        assertThat(arm("Transition matrix, channel 3~.8,.2~.3,.7").states()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "P <- matrix(c(.8, .3, .2, .7), nrow = 2)",
                "P <- matrix(c(.8, .2,~ .3, .7), 2, byrow = TRUE)",
                "P <- rbind(c(.8, .2), c(.3, .7))",
                "P <- cbind(c(.8, .3), c(.2, .7))",
                "b  10  20~a~10  8  2~20  3  7",
                "a,1,2,All~1,8,2,10~2,3,7,10~All,11,9,20",
                "from,to,count~a,a,8~b,b,7~a,b,2~b,a,3",
                ",b,a~a,.2,.8~b,.7,.3"
            })
    void readsTheChainInEachForm(String text) {
        assertThat(arm(text, Mistake.ROUNDED).get(Part.TRANSITION)).isEqualTo(P);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'transitions': {'active': [[.8, .2], [.3, .7]], 'passive': [[1, 0], [0, 1]]}, 'rewards': {'passive': [1, 2], 'active': [3, 4]}, 'gamma': .5}",
                "{'active': {'P': [[.8, .2], [.3, .7]], 'R': [3, 4]}, 'passive': {'P': [[1, 0], [0, 1]], 'R': [1, 2]}, 'config': {'gamma': .5}}",
                "{'arms': [{'P1': [[.8, .2], [.3, .7]], 'P0': [[1, 0], [0, 1]], 'R0': [1, 2], 'R1': [3, 4]}], 'gamma': .5}",
                "{'arms': [{'active': {'P': [[.8, .2], [.3, .7]], 'R': [3, 4]}, 'passive': {'P': [[1, 0], [0, 1]], 'R': [1, 2]}}], 'gamma': .5}",
                "[{'P1': [[.8, .2], [.3, .7]], 'P0': [[1, 0], [0, 1]], 'C_passive': [-1, -2], 'C_active': [-3, -4], 'gamma': .5}]"
            })
    void readsNestedObjects(String text) {
        Project project = read(text.replace('\'', '"')).project();
        assertThat(project.arms())
                .extracting(Arm::essence)
                .containsExactly(Arm.observed(P, Matrix.identity(2), Matrix.vector(3, 4), Matrix.vector(1, 2)));
        assertThat(project.discount()).isEqualTo(0.5);
    }

    @Test
    void saysThatAListOfActionsIsNotReadAndCanPutTheActiveOneFirst() {
        MatrixSet set = Importer.parse(
                "actions = ['on', 'off']\nP = [[[.8, .2], [.3, .7]], [[1, 0], [0, 1]]]\nR = [[3, 1], [4, 2]]");
        ProjectImport read = ProjectImport.of(
                set,
                Set.of(),
                AxesChoice.ofTransitions(Optional.of(ArrayAxes.parse("action,state,next")))
                        .activeFirst(true),
                AxesChoice.ofRewards(Optional.of(ArrayAxes.parse("state,action"))));
        assertThat(read.notes()).anyMatch(note -> note.contains("Check its order"));
        assertThat(read.project().arms())
                .containsExactly(Arm.observed(P, Matrix.identity(2), Matrix.vector(3, 4), Matrix.vector(1, 2)));
    }

    @Test
    void readsOctavesDiagonalsAndRanges() {
        Arm arm = arm(
                "# Created by Octave 7.3.0~# name: P~# type: diagonal matrix~# rows: 3~# columns: 3~1~1~1~~~# name: R~# type: double_range~# base, limit, increment~0 2 1~");
        assertThat(arm.get(Part.TRANSITION)).isEqualTo(Matrix.identity(3));
        assertThat(arm.get(Part.REWARD)).isEqualTo(Matrix.of(3, 3, (i, j) -> i));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "discount: 0.9~values: reward~states: 2~actions: 2~observations: 2~T: 0~identity~O: 0~.8 .2~.3 .7 | POMDP",
                ",a,a~a,.8,.2~b,.3,.7 | twice",
                "from,to,p~a,a,.8~a,a,.2 | given twice",
                "P = [.8 .2; .3 .7]; P0 = 'identity' | P0",
                "from,to,p~a,a,.8~a,B,.2~b,b,1 | spelling",
                "P1 <- rbind(c(.8, .2), c(.3, .7))~R0 <- c(a=0, b=1)~R1 <- c(b=3, a=2)~P0 <- rbind(c(1, 0), c(0, 1)) | cannot be told"
            })
    void namesWhatItCannotRead(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void dropsAHeaderThatOnlyCounts() {
        assertThat(arm("0,1~0.8,0.2~0.3,0.7").get(Part.TRANSITION)).isEqualTo(P);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[.8 .3; .2 .7] | TRANSPOSED",
                "[80 20; 30 70] | ROUNDED",
                "[8 2; 6 14] | ROUNDED",
                ",B,A~a,.2,.8~b,.7,.3 | LABEL_CASE"
            })
    void offersAFixAndAppliesItOnlyWhenAsked(String text, Mistake mistake) {
        ProjectImport offered = read(text);
        assertThat(offered.project().arms().get(0).get(Part.TRANSITION)).isNotEqualTo(P);
        assertThat(offered.offers()).extracting(offer -> offer.fix().mistake()).containsExactly(mistake);
        assertThat(offered.offers().get(0).fix().fixed().get(Part.TRANSITION)).isEqualTo(P);
        assertThat(read(text, mistake).offers()).isEmpty();
        assertThat(arm(text, mistake).get(Part.TRANSITION)).isEqualTo(P);
    }

    @Test
    void transposesTheLabelsWithAnObservationMatrix() {
        Arm arm = arm("P~,a,b~a,.8,.2~b,.3,.7~E~,b,a~x,.1,.5~y,.2,.5~z,.7,0", Mistake.TRANSPOSED, Mistake.LABEL_ORDER);
        assertThat(arm.observations()).containsExactly("x", "y", "z");
        assertThat(arm.get(Part.OBSERVATION)).isEqualTo(Matrix.of(new double[][] {{0.5, 0.5, 0}, {0.1, 0.2, 0.7}}));
    }

    @Test
    void tellsRoundingFromError() {
        Matrix thirds = Matrix.of(new double[][] {{0.33, 0.33, 0.33}, {0.1, 0.2, 0.7}, {0, 0, 1}});
        Arm arm = Arm.empty(ArmKind.HIDDEN).with(Part.TRANSITION, thirds);
        Matrix fixed = Mistakes.of(arm).get(0).fixed().get(Part.TRANSITION);
        assertThat(fixed.get(0, 0)).isCloseTo(1.0 / 3, within(1e-15));
        assertThat(fixed.row(1)).containsExactly(0.1, 0.2, 0.7);
        assertThat(Mistakes.of(arm.with(Part.TRANSITION, thirds.with(0, 0, 0.3))))
                .isEmpty();
        assertThat(Mistakes.of(arm.with(Part.TRANSITION, thirds.with(0, 0, Double.NaN))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A=[1]; B=[1] | which matrix is which",
                "E=[1 0;0 1] | no transition matrix",
                "P=[1 0;0 1]; transition=[0 1;1 0] | same part of one arm",
                "P0=[1 0;0 1]; P1=[1 0;0 1]; P3=[1 0;0 1] | belongs to no arm",
                "0,8,0,2~0,3,0,7 | decimal marks",
                ",b,c~a,.2,.8~b,.7,.3 | stands where the arm has"
            })
    void refusesWhatMakesNoArm(String text, String message) {
        assertThatThrownBy(() -> read(text)).hasMessageContaining(message);
    }
}
