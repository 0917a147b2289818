package whittle.ui.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import whittle.io.results.ItemContent;
import whittle.io.results.ItemKind;
import whittle.io.study.SavedStudies;
import whittle.io.study.SavedStudy;
import whittle.io.study.StudyFolder;
import whittle.model.Project;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyRunner;
import whittle.study.paper.BuiltInStudy;

/** A study that the tab shows in place of its form, because it is not about the open project. */
sealed interface Exhibit {
    /** What is stored of it. This computes nothing. */
    SavedStudy read(Path store, Consumer<String> warnings) throws IOException;

    /** One of the paper's experiments. */
    record Paper(BuiltInStudy experiment, boolean quick) implements Exhibit {
        /** Lists an experiment among the kept items while it runs, so that quitting asks first. It is never saved there. */
        static final ItemKind<Paper> RUNNING = new ItemKind<>() {
            @Override
            public String key() {
                return "experiment";
            }

            @Override
            public boolean isEmpty(Paper value) {
                return true;
            }

            @Override
            public boolean isOutOfDate(Paper value, Project present) {
                return false;
            }

            @Override
            public ItemContent save(Paper value) {
                throw new IllegalStateException("an empty item is not saved");
            }

            @Override
            public Paper restore(ItemContent content) {
                throw new IllegalStateException("an empty item is not saved");
            }
        };

        Study study() {
            return experiment.study(quick);
        }

        @Override
        public SavedStudy read(Path store, Consumer<String> warnings) throws IOException {
            Study study = study();
            return new SavedStudy(study, new StudyRunner(study, new StudyFolder(store, warnings)).stored());
        }
    }

    /** The folder of a study that any release computed. */
    record Stored(Path folder) implements Exhibit {
        @Override
        public SavedStudy read(Path store, Consumer<String> warnings) throws IOException {
            return SavedStudies.read(folder, warnings);
        }
    }
}
