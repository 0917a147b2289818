package whittle.ui.beliefs.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.index.Bracket;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.family.Gallery;
import whittle.study.SolvedArm;
import whittle.ui.core.Kept;
import whittle.ui.core.Sessions;

class CertifyModelTest {
    @Test
    void aBracketHoldsTheClosedFormAndIsKeptForItsBelief(@TempDir Path home) {
        Project project = Gallery.named("channel").project(Map.of("falseAlarm", 0.0, "miss", 0.0));
        Sessions window = new Sessions(project, home);
        SolvedArm arm = new SolvedArm(
                window.session.project(), 0, window.session.solver().solve(window.session.project(), 0, Progress.NONE));
        CertifyModel model = new CertifyModel(window.session, () -> Optional.of(arm));
        Values belief = Values.of(0.6, 0.4);
        model.start(arm, belief);
        assertThat(model.standing().get().text()).isEqualTo("Certifying…");
        window.finish();
        Bracket bracket = model.standing().get().bracket().orElseThrow();
        double exact = Gallery.closedForm(project.arms().get(0), project.discount())
                .orElseThrow()
                .applyAsDouble(0.4);
        assertThat(exact).isBetween(bracket.low(), bracket.high());

        model.show(Optional.of(Values.of(0.5, 0.5)));
        assertThat(model.standing().get().bracket()).isEmpty();
        model.show(Optional.of(belief));
        assertThat(model.standing().get().bracket()).contains(bracket);

        Kept<?> item = window.session.kept().all().get(0);
        assertThat(window.session.kept().all()).hasSize(1);
        assertThat(item.isOutOfDate(project.withActiveArms(2))).isFalse();
        assertThat(item.isOutOfDate(project.withDiscount(0.5))).isTrue();
        window.session.kept().remove(item);
        model.show(Optional.of(belief));
        assertThat(model.standing().get().bracket()).isEmpty();
    }
}
