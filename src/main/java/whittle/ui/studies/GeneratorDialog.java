package whittle.ui.studies;

import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import whittle.index.Verdict;
import whittle.model.Project;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;
import whittle.ui.control.Controls;
import whittle.ui.control.Prompts;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** Replaces the project's arms by a random population, as one step of undo. */
public record GeneratorDialog(Session session) {
    public void show() {
        GeneratorForm form = new GeneratorForm();
        ButtonType generate = new ButtonType("Generate", ButtonBar.ButtonData.OK_DONE);
        Label failure = Controls.complaint();
        VBox content = Controls.column(
                Controls.hint("The new arms take the place of this project's. Undo brings the old ones back."),
                form.root,
                failure);
        content.setPrefWidth(380);
        Dialog<ButtonType> dialog =
                session.prompts().dialog("Generate a population", content, generate, Prompts.cancel());
        JobSlot work = session.newJobSlot();
        Prompts.keepOpen(dialog, generate, () -> {
                    GeneratorSettings settings = form.settings.get();
                    Project template = session.project();
                    work.start(
                            "Generating arms",
                            job -> Generator.generate(settings, template, session.solver(), job),
                            result -> {
                                Project made = result.project();
                                session.document()
                                        .edit(
                                                "Generate",
                                                project -> project.withArms(made.arms())
                                                        .withName(made.name())
                                                        .withDescription(made.description()),
                                                0);
                                session.messages()
                                        .say("Generated " + made.arms().size() + " arms"
                                                + (settings.pclOnly()
                                                        ? ", and dropped " + result.dropped()
                                                                + " that were not PCL-indexable" + Verdict.APPROXIMATE
                                                                + "."
                                                        : "."));
                                dialog.close();
                            },
                            failed -> failure.setText(failed.message()));
                })
                .disableProperty()
                .bind(work.busy());
        dialog.setOnHidden(event -> work.abandon());
        dialog.initModality(Modality.NONE);
        dialog.show();
    }
}
