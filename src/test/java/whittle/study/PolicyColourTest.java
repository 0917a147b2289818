package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.model.CustomPolicy;
import whittle.model.Project;
import whittle.model.settings.SeriesColour;
import whittle.policy.catalogue.PolicyCatalogue;

class PolicyColourTest {
    private static List<Integer> slots(List<String> names) {
        Project project = Project.of(0.9, 1, List.of(Instances.twoState()))
                .withCustomPolicies(names.stream()
                        .map(name -> CustomPolicy.ofFormula(name, "p1"))
                        .toList());
        return names.stream()
                .map(name -> PolicyCatalogue.STANDARD.id(project, name).slot())
                .toList();
    }

    @Test
    void theClassicPoliciesKeepTheNumbersThatSavedResultsHold() {
        assertThat(Stream.of("whittle", "myopic", "rollout", "qmdp", "fib", "optimal", "random", "round-robin")
                        .map(key -> PolicyCatalogue.builtIn(key).orElseThrow().slot()))
                .containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void anOwnPolicyHasTheSameColourAloneAsInAnyCompanyAndNoBuiltInOnesDash() {
        List<String> names =
                IntStream.range(0, 30).mapToObj(k -> "rule " + k * k).toList();
        List<Integer> together = slots(names);
        List<Integer> builtInDashes = PolicyCatalogue.STANDARD.all(Project.of(0.9, 1, List.of())).stream()
                .map(contender -> SeriesColour.dash(contender.id().slot()))
                .toList();
        assertThat(together).doesNotHaveDuplicates();
        for (int k = 0; k < names.size(); k++) {
            int alone = slots(List.of(names.get(k))).get(0);
            assertThat(SeriesColour.of(together.get(k))).isEqualTo(SeriesColour.of(alone));
            assertThat(SeriesColour.dash(together.get(k))).isNotIn(builtInDashes);
        }
    }

    @Test
    void theNamesThatTheWindowProposesDifferInColourAndKeepTheirDashes() {
        List<String> names = IntStream.rangeClosed(1, 9)
                .mapToObj(k -> k == 1 ? "mine" : "mine " + k)
                .toList();
        assertThat(slots(names).stream().map(SeriesColour::of)).doesNotHaveDuplicates();
        assertThat(slots(names.subList(1, 9))).isEqualTo(slots(names).subList(1, 9));
    }
}
