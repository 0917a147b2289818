package whittle.study.experiment;

import java.io.IOException;
import java.util.Optional;

/** Where finished points are kept. */
public interface PointStore {
    /** Fails now if the points of this study could not be written later. */
    void prepare(Study study) throws IOException;

    /** Empty unless a study with this very fingerprint stored the point. */
    Optional<PointResult> read(Study study, int point) throws IOException;

    /** Stores the whole point or nothing. */
    void write(Study study, PointResult result) throws IOException;
}
