package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StartupTest {
    private static final String FAILURE = "no glassgtk3 in java.library.path";

    @Test
    void anOldGlibcIsBlamedOnArmAlone() {
        assertThat(Startup.missingLibrary(FAILURE, "aarch64", "glibc 2.36").orElseThrow())
                .contains("glibc 2.38", "glibc 2.36")
                .doesNotContain("GTK");
        assertThat(Startup.missingLibrary(FAILURE, "aarch64", "glibc 2.38").orElseThrow())
                .contains("GTK 3");
        assertThat(Startup.missingLibrary(FAILURE, "aarch64", "").orElseThrow()).contains("GTK 3");
        assertThat(Startup.missingLibrary(FAILURE, "amd64", "glibc 2.36").orElseThrow())
                .contains("GTK 3");
        assertThat(Startup.missingLibrary("another failure", "amd64", "glibc 2.36"))
                .isEmpty();
    }
}
