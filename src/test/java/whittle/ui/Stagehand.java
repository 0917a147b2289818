package whittle.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.testfx.api.FxToolkit;

/** The window on a real display, for the programs that measure and photograph it. */
class Stagehand extends WindowFixture {
    Stagehand(Optional<Path> file) throws Exception {
        folder = Files.createTempDirectory("whittle");
        FxToolkit.registerPrimaryStage();
        open(file);
        interact(() -> {
            workbench.stage.setX(0);
            workbench.stage.setY(0);
            workbench.stage.setWidth(1280);
            workbench.stage.setHeight(720);
        });
    }

    void showTab(int tab) {
        interact(() -> workbench.panes.show(tab));
    }
}
