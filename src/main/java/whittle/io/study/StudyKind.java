package whittle.io.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import whittle.io.results.ItemContent;
import whittle.io.results.ItemKind;
import whittle.io.text.ValueList;
import whittle.model.InvalidInputException;
import whittle.model.PolicyId;
import whittle.model.Project;
import whittle.study.custom.CustomStudy;
import whittle.study.custom.KeptStudy;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Study;

/** Kept studies. The definition is stored as in a study file, and each point as in a study's folder. */
public final class StudyKind implements ItemKind<KeptStudy> {
    public static final StudyKind STUDY = new StudyKind();

    private StudyKind() {}

    record Saved(
            JsonNode definition,
            List<PolicyId> policies,
            List<String> settings,
            String fingerprint,
            List<JsonNode> points) {}

    @Override
    public String key() {
        return "study";
    }

    @Override
    public ItemContent save(KeptStudy kept) {
        Study study = kept.study("");
        return ItemContent.of(
                kept.definition().project(),
                new Saved(
                        StudyFile.withoutProject(kept.definition()),
                        kept.policies(),
                        kept.settings(),
                        kept.fingerprint(),
                        kept.results().stream()
                                .map(result -> PointFile.tree(study, result))
                                .toList()));
    }

    @Override
    public KeptStudy restore(ItemContent content) {
        Saved saved = content.as(Saved.class);
        try {
            CustomStudy definition = new StudyReader(saved.definition.toString(), Path.of("the study"), warning -> {})
                    .read(content.project());
            KeptStudy kept = new KeptStudy(definition, saved.policies, saved.settings, saved.fingerprint, List.of());
            Study study = kept.study("");
            List<PointResult> results = new ArrayList<>();
            for (JsonNode point : saved.points) {
                int number = point.path("point").asInt() - 1;
                results.add(PointFile.decode(study, number, point.toString().getBytes(StandardCharsets.UTF_8))
                        .filter(result -> number >= 0 && number < study.size())
                        .orElseThrow(() -> new InvalidInputException("one of its points is damaged")));
            }
            return kept.withResults(results);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean isOutOfDate(KeptStudy kept, Project present) {
        return kept.isOutOfDate(present);
    }

    @Override
    public boolean isEmpty(KeptStudy kept) {
        return kept.results().isEmpty();
    }

    @Override
    public String describe(KeptStudy kept) {
        return kept.definition().axes().stream()
                .map(axis -> axis.label() + " at " + ValueList.text(axis.values()))
                .collect(Collectors.joining("\n"));
    }
}
