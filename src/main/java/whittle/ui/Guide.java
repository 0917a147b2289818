package whittle.ui;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import whittle.model.Version;
import whittle.ui.control.Controls;
import whittle.ui.core.Session;

/** The Help menu's pages. */
final class Guide {
    private Guide() {}

    /** The terms come from a text file: a term on one line, its meaning on the next, and then a blank line. */
    static void show(Session session) {
        session.jobs()
                .start(
                        "",
                        job -> {
                            try (InputStream in = Guide.class.getResourceAsStream("/whittle/ui/guide.txt")) {
                                return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                                        .lines()
                                        .filter(line -> !line.isBlank())
                                        .toList();
                            }
                        },
                        lines -> {
                            VBox terms = Controls.styled(Controls.column(), "pane");
                            for (int i = 0; i < lines.size(); i += 2) {
                                terms.getChildren()
                                        .add(Controls.styled(
                                                new VBox(
                                                        Controls.heading(lines.get(i)),
                                                        Controls.paragraph(lines.get(i + 1))),
                                                "tight"));
                            }
                            ScrollPane scroll = new ScrollPane(terms);
                            scroll.setFitToWidth(true);
                            scroll.setPrefSize(600, 520);
                            session.prompts().show("Guide to the terms", scroll);
                        });
    }

    static void about(Session session) {
        VBox content = Controls.column(
                Controls.heading("Whittle Workbench " + Version.current()),
                Controls.paragraph("A workbench for restless bandits with limited observability."),
                Controls.hint(
                        "It builds on Liu and Jia, General Formulation and PCL-Analysis for Restless Bandits with Limited Observability, arXiv 2307.03034."));
        content.setPrefWidth(420);
        session.prompts().show("About", content);
    }
}
