package whittle.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.Objects;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.text.Font;
import javafx.stage.Stage;
import whittle.figure.draw.Fonts;
import whittle.ui.core.Session;

/** The fonts, icon and style sheets of the window. */
final class Theme {
    private Theme() {}

    static void loadFonts() {
        Fonts.FILES.forEach(file -> Font.loadFont(resource(file), Session.FONT_SIZE));
    }

    static void apply(Stage stage, Scene scene, Session session) {
        scene.getStylesheets().add(resource("/whittle/ui/workbench.css"));
        stage.getIcons().setAll(new Image(resource("/assets/icons/whittle.png")));
        Runnable refresh = () -> {
            session.preferences().put("theme", session.dark().get() ? "dark" : "light");
            Application.setUserAgentStylesheet(
                    (session.dark().get() ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
        };
        session.dark().addListener((property, before, now) -> refresh.run());
        refresh.run();
    }

    private static String resource(String name) {
        return Objects.requireNonNull(Theme.class.getResource(name), name).toExternalForm();
    }
}
