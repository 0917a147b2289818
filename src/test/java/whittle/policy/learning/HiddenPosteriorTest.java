package whittle.policy.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.model.FeedbackKind;
import whittle.model.LearningSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.numeric.Linear;

/** The posterior of a tiny hidden arm, against a grid over its parameters. Each parameter is the second cell of a row. */
class HiddenPosteriorTest {
    private static final Arm CHANNEL = Arm.hidden(
                    Instances.matrix(".8 .2; .3 .7"), Instances.matrix(".9 .1; .2 .8"), Instances.matrix("0 0; 0 1"))
            .with(Part.INITIAL_BELIEF, Instances.matrix(".7 .3"));

    /** A digit is a feedback, and a dot a passive epoch. */
    private static final List<String> HISTORIES = List.of("0001.11..1100...0.0011........1.", "..00000.01");

    @Test
    void ofOneChain() {
        compare(CHANNEL, LearningSettings.DEFAULT, 60);
    }

    @Test
    void ofTwoChainsFromATrustedStart() {
        compare(
                CHANNEL.with(Part.PASSIVE_TRANSITION, Instances.matrix(".9 .1; .5 .5")),
                LearningSettings.DEFAULT.withTrust(5),
                16);
    }

    @Test
    void ofTheObservationMatrixBehindACoarserFeedback() {
        compare(
                CHANNEL.withFeedback(FeedbackKind.REWARD),
                LearningSettings.DEFAULT.withTrust(5).withUnknown(LearningSettings.Unknown.TRANSITIONS_AND_OBSERVATION),
                16);
    }

    private static void compare(Arm arm, LearningSettings settings, int cells) {
        List<Part> parts = Prior.learned(arm, settings);
        Function<Arm, double[]> parameters = model ->
                Linear.vector(2 * parts.size(), k -> model.get(parts.get(k / 2)).get(k % 2, 1));
        int size = 2 * parts.size();

        double total = 0;
        double[] exact = new double[2 * size];
        for (int point = 0; point < Math.pow(cells, size); point++) {
            Arm model = arm;
            double density = 1;
            for (int k = 0, rest = point; k < parts.size(); k++, rest /= cells * cells) {
                double[] x = {(rest % cells + 0.5) / cells, (rest / cells % cells + 0.5) / cells};
                Matrix rows = Matrix.of(2, 2, (i, j) -> j == 1 ? x[i] : 1 - x[i]);
                model = model.with(parts.get(k), rows);
                for (int cell = 0; cell < 4; cell++) {
                    double own = arm.get(parts.get(k)).get(cell / 2, cell % 2);
                    density *= Math.pow(rows.get(cell / 2, cell % 2), settings.trust() * own);
                }
            }
            density *= likelihood(new Dynamics(model));
            total += density;
            addMoments(exact, parameters.apply(model), density);
        }

        HiddenPosterior posterior = posterior(arm, settings);
        int draws = 20_000;
        double[] drawn = new double[2 * size];
        for (int draw = 0; draw < draws; draw++) {
            // One long advance would hide the draws, so the rounds are run one by one.
            posterior.round(0);
            addMoments(drawn, parameters.apply(posterior.drawn()), 1.0 / draws);
        }
        posterior.advance(draws);
        for (int k = 0; k < 2 * size; k++) {
            exact[k] /= total;
        }
        // The draws' standard errors are about 0.002.
        assertThat(drawn).containsExactly(exact, within(0.01));
        assertThat(parameters.apply(posterior.mean())).containsExactly(Arrays.copyOf(exact, size), within(0.01));
    }

    /** The parameters, and then their squares. */
    private static void addMoments(double[] sums, double[] x, double weight) {
        for (int k = 0; k < x.length; k++) {
            sums[k] += weight * x[k];
            sums[x.length + k] += weight * x[k] * x[k];
        }
    }

    private static double likelihood(Dynamics model) {
        double product = 1;
        double[] scratch = new double[2];
        for (String history : HISTORIES) {
            double[] belief = model.initial();
            for (int t = 0; t < history.length(); t++) {
                if (history.charAt(t) == '.') {
                    model.restInPlace(belief, scratch);
                } else {
                    product *= model.act(belief, history.charAt(t) - '0', scratch, belief);
                }
            }
        }
        return product;
    }

    private static HiddenPosterior posterior(Arm arm, LearningSettings settings) {
        Project project = Prior.meanOf(Project.of(0.9, 1, List.of(arm))
                .withLearning(settings)
                .withSimulation(SimulationSettings.DEFAULT.withHorizon(40)));
        Arm mean = project.arms().get(0);
        Workspace workspace = new Workspace(project, new Workspace.Options(ModelChoice.DRAW, true, 0, 2), () -> {});
        HiddenHistories histories = new HiddenHistories(new Dynamics(mean), 2, HISTORIES.size(), workspace);
        HiddenPosterior posterior = new HiddenPosterior(mean, settings, histories, workspace.random);
        posterior.restart();
        for (int k = 0; k < HISTORIES.size(); k++) {
            for (int t = 0; t < HISTORIES.get(k).length(); t++) {
                char event = HISTORIES.get(k).charAt(t);
                histories.record(k, t, event == '.' ? HiddenHistories.RESTED : event - '0');
            }
        }
        return posterior;
    }
}
