package whittle.ui.core;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import whittle.ui.control.FilePicker;

/** The platform's file dialogs, which start in the folder used last. */
public final class SystemFilePicker implements FilePicker {
    private final Preferences preferences;

    public SystemFilePicker(Preferences preferences) {
        this.preferences = preferences;
    }

    @Override
    public List<Path> open(Window owner, String title, List<String> types, boolean several) {
        FileChooser chooser = chooser(title);
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter(
                                String.join(", ", types),
                                types.stream().map(type -> "*." + type).toList()),
                        new FileChooser.ExtensionFilter("All files", "*"));
        List<File> files = several
                ? chooser.showOpenMultipleDialog(owner)
                : Stream.ofNullable(chooser.showOpenDialog(owner)).toList();
        return files == null ? List.of() : files.stream().map(this::remembered).toList();
    }

    @Override
    public Optional<Path> save(Window owner, String title, String name, List<String> types) {
        FileChooser chooser = chooser(title);
        chooser.setInitialFileName(name + "." + types.get(0));
        types.forEach(type -> chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter(type, "*." + type)));
        return Optional.ofNullable(chooser.showSaveDialog(owner)).map(this::remembered);
    }

    @Override
    public Optional<Path> folder(Window owner, String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(chooser(title).getInitialDirectory());
        return Optional.ofNullable(chooser.showDialog(owner)).map(this::remembered);
    }

    private FileChooser chooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        File folder = new File(preferences.text("folder")).getAbsoluteFile();
        chooser.setInitialDirectory(folder.isDirectory() ? folder : null);
        return chooser;
    }

    private Path remembered(File file) {
        preferences.put("folder", Objects.requireNonNullElse(file.getParent(), ""));
        return file.toPath();
    }
}
