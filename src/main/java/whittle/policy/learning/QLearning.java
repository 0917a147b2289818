package whittle.policy.learning;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.model.ArmKind;
import whittle.model.Project;
import whittle.model.settings.SeriesColour;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;

/** The policy that ranks by a {@link QLearner}, and explores less and less. */
@AutoService(PolicyProvider.class)
public final class QLearning extends BuiltInProvider {
    public QLearning() {
        super(
                "q-learning",
                "Q-learning",
                SeriesColour.OLIVE.slot(3),
                "Learned advantages of acting, with no model, and at times any K arms.");
    }

    @Override
    public boolean isLearner() {
        return true;
    }

    @Override
    public Optional<String> unavailable(Project project) {
        return IntStream.range(0, project.arms().size())
                .filter(entry -> project.arms().get(entry).kind() == ArmKind.HIDDEN)
                .mapToObj(entry -> "needs observed arms. It keeps a value for each state, and that of "
                        + project.armName(entry) + " is hidden. Thompson and the posterior mean can learn it.")
                .findFirst();
    }

    @Override
    public Optional<String> caveat(Project project) {
        return project.learning().trust() > 0
                ? Optional.of("Q-learning keeps no model, so it starts from nothing whatever the trust.")
                : Optional.empty();
    }

    @Override
    public Policy make(Preparation preparation) {
        Project project = preparation.project();
        return checkpoint -> new LearningPlayer(
                project, new RandomStream(), true, List.of(new QLearner(Pool.allOf(project), project.discount())));
    }
}
