package whittle.ui.gallery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.model.Arm;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.family.Gallery;
import whittle.ui.core.Sessions;

class GalleryModelsTest {
    private Sessions window;
    private GalleryModel gallery;
    private GalleryModel.Row first;
    private final List<Project> made = new ArrayList<>();
    private final List<GalleryModel.Input> wrong = new ArrayList<>();

    @BeforeEach
    void open(@TempDir Path home) {
        window = new Sessions(Gallery.named("channel").project(Map.of()), home);
        gallery = new GalleryModel(window.session);
        first = gallery.choose(Gallery.named("channel")).get(0);
    }

    private void make() {
        gallery.make(made::add, wrong::add);
        window.finish();
    }

    private static double busyToIdle(Arm arm) {
        return arm.get(Part.TRANSITION).get(0, 1);
    }

    @Test
    void anUpperEndCountsOnlyWhenArmsAreDrawn() {
        first.low().text().set("0.3");
        first.high().text().set("0.4");
        gallery.arms.text().set("12");
        make();
        gallery.drawn.set(true);
        make();
        assertThat(made.get(0).arms()).singleElement().matches(arm -> arm.copies() == 12 && busyToIdle(arm) == 0.3);
        assertThat(made.get(1).arms()).hasSize(12).allMatch(arm -> busyToIdle(arm) >= 0.3 && busyToIdle(arm) <= 0.4);
    }

    @Test
    void aWrongFieldIsNamedAndNothingIsMade() {
        first.low().text().set("2");
        make();
        assertThat(gallery.failure.get()).startsWith("Busy to idle: p01 must be from");
        first.low().text().set("0.5");
        gallery.arms.text().set("2.5");
        make();
        assertThat(gallery.failure.get()).startsWith("Arms: enter a whole number");
        assertThat(wrong).containsExactly(first.low(), gallery.arms);
        assertThat(made).isEmpty();
    }

    @Test
    void addedArmsAreSelectedAndOneUndoRemovesThem() {
        Project before = window.session.project();
        gallery.make(gallery::add, wrong::add);
        window.finish();
        assertThat(window.session.project().arms()).hasSize(2);
        assertThat(window.session.document().selected()).isEqualTo(1);
        window.session.document().undo();
        assertThat(window.session.project()).isEqualTo(before);
    }
}
