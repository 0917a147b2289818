package whittle.study.custom;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import whittle.model.PolicyId;
import whittle.model.Project;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Study;

/**
 * A study as a project keeps it: its definition, with the project as it then was, and the points finished so far. It can
 * be shown without the plug-ins or the release that computed it.
 *
 * @param policies those that were raced
 * @param settings as {@link Study#settings} gave them
 */
public record KeptStudy(
        CustomStudy definition,
        List<PolicyId> policies,
        List<String> settings,
        String fingerprint,
        List<PointResult> results) {
    public KeptStudy {
        policies = List.copyOf(policies);
        settings = List.copyOf(settings);
        results = List.copyOf(results);
    }

    /** With no points yet. The study is the one that the definition gives with this catalogue. */
    public static KeptStudy of(CustomStudy definition, Study study, PolicyCatalogue catalogue) {
        return new KeptStudy(
                definition,
                definition.contenders(catalogue).stream().map(Contender::id).toList(),
                study.settings(),
                study.fingerprint(),
                List.of());
    }

    /** For its tables and charts. To compute points, use {@link CustomStudy#study}. */
    public Study study(String title) {
        return new Study("custom", title, new CustomExperiment(definition, policies), settings, fingerprint);
    }

    public KeptStudy withResults(List<PointResult> value) {
        return new KeptStudy(definition, policies, settings, fingerprint, value);
    }

    /** Whether the present project would give other results. */
    public boolean isOutOfDate(Project present) {
        return !inputs(definition.project()).equals(inputs(present));
    }

    /** A setting that the study varies is replaced at every point, except where it decides which arms are generated. */
    private StudyInputs inputs(Project given) {
        Project project = given;
        for (Axis axis : definition.generator() == null ? definition.axes() : List.<Axis>of()) {
            project = axis.parameter().set(project, axis.values().get(0));
        }
        return StudyInputs.of(definition.withProject(project));
    }

    /** Whether its points are those that another study would compute, so that they need not be computed again. */
    public boolean sharesPointsWith(KeptStudy other) {
        return definition.asksTheSameAs(other.definition)
                && !isOutOfDate(other.definition.project())
                && programs().equals(other.programs());
    }

    /** The release and the plug-ins. */
    private List<String> programs() {
        return settings.stream()
                .filter(line -> line.startsWith("version") || line.contains(" is a plug-in: "))
                .toList();
    }

    /** Follows the renaming of a variable, unless its own project lacks the old name or has the new one. */
    public KeptStudy withRenamedVariable(String old, String name) {
        if (definition.project().variable(old).isEmpty()
                || definition.project().variable(name).isPresent()) {
            return this;
        }
        Pattern word = Pattern.compile("(?<![\\w])" + Pattern.quote(old) + "(?![\\w.])");
        List<String> lines = settings.stream()
                .map(line -> Optional.of(line.split(": ", 2))
                        .filter(parts -> parts.length == 2 && parts[0].matches("(varied|variables|policy ).*"))
                        .map(parts -> parts[0] + ": " + word.matcher(parts[1]).replaceAll(name))
                        .orElse(line))
                .toList();
        return new KeptStudy(definition.withRenamedVariable(old, name), policies, lines, fingerprint, results);
    }
}
