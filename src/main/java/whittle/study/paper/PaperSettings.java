package whittle.study.paper;

import java.util.List;
import whittle.model.IndexSettings;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

/**
 * What the built-in studies assume where the paper (Liu and Jia, arXiv 2307.03034) is silent: the generator's defaults,
 * discount 0.9, one active arm, and seed 1 for arms and runs. These were fixed before any reward was seen, and must
 * never be changed for the sake of a result. The limits on beliefs were chosen by their cost.
 */
public final class PaperSettings {
    /** In place of the paper's unpublished instance of six three-state arms. */
    static final GeneratorSettings SIX_ARMS = GeneratorSettings.DEFAULT;

    /** For tens of arms. Uncapped, T = 6 and epsilon = 0.001 give an arm of six states up to 137,257 beliefs. */
    static final IndexSettings MANY_ARMS = IndexSettings.DEFAULT.withMaxBeliefs(500);

    /** The paper's projection, on the most beliefs that adaptive greedy takes on by default. */
    static final IndexSettings NEAREST =
            IndexSettings.DEFAULT.withProjection(Projection.NEAREST).withMaxBeliefs(4000);

    static final IndexSettings QUICK = IndexSettings.DEFAULT.withMaxBeliefs(150);

    public static final List<PolicyKind> TWO_POLICIES = List.of(PolicyKind.WHITTLE, PolicyKind.MYOPIC);
    static final List<PolicyKind> FIVE_POLICIES =
            List.of(PolicyKind.WHITTLE, PolicyKind.MYOPIC, PolicyKind.ROLLOUT, PolicyKind.QMDP, PolicyKind.FIB);

    private PaperSettings() {}

    /** A project that still lacks its arms. */
    public static Project template(IndexSettings index, List<PolicyKind> policies, int runs, int horizon) {
        Project project = Generator.TEMPLATE;
        return project.withIndex(index)
                .withSimulation(project.simulation()
                        .withPolicies(policies)
                        .withRuns(runs)
                        .withHorizon(horizon));
    }
}
