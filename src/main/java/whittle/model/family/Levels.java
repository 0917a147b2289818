package whittle.model.family;

import whittle.model.Arm;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** The family of channels with several levels of quality, which drift between neighbouring levels. */
final class Levels extends Family {

    private static final NumberParameter LEVELS =
            new NumberParameter("levels", "Levels", "How many levels the signal has.", 3, 2, 9, 1);
    private static final NumberParameter STAY = new NumberParameter(
            "stay",
            "Stay",
            "The chance that the level stays. Otherwise it moves to a neighbour.",
            0.85,
            0.01,
            0.99,
            0.01);
    private static final NumberParameter NOISE =
            NumberParameter.chance("noise", "Noise", "The chance that a reading is one level off.", 0.15);

    Levels() {
        super(
                "levels",
                "Multi-level channel",
                "The signal drifts between levels. A transmission uses the rate of the level read, and fails if that overrates the channel.",
                "Liu and Jia (arXiv 2307.03034)",
                LEVELS,
                STAY,
                NOISE);
    }

    @Override
    Arm make(ParameterValues given) {
        int n = given.whole(LEVELS);
        return Arm.hidden(
                        blurred(n, 1 - given.of(STAY)),
                        blurred(n, given.of(NOISE)),
                        matrix(n, n, (i, j) -> j <= i ? j / (n - 1.0) : 0))
                .withStates(names(n, level -> "level " + level))
                .withObservations(names(n, level -> "reads " + level));
    }

    @Override
    Project showing(Arm arm) {
        return project(arm, 6, 1, 0.9, "whittle", "myopic", "random");
    }
}
