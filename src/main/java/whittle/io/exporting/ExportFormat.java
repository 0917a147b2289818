package whittle.io.exporting;

import java.nio.file.Path;
import java.util.Locale;

/** The types of file that can be written, each named as its extension. */
enum ExportFormat {
    CSV,
    TSV,
    TEX,
    MAT,
    NPZ,
    POMDP;

    String extension() {
        return this == POMDP ? name() : name().toLowerCase(Locale.ROOT);
    }

    boolean matches(Path file) {
        return file.toString().toUpperCase(Locale.ROOT).endsWith("." + name());
    }
}
