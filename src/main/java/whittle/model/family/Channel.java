package whittle.model.family;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import whittle.model.Arm;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** The Gilbert-Elliott channel, seen through a sensor that errs. */
final class Channel extends Family {

    private static final NumberParameter P01 = new NumberParameter(
            "p01", "Busy to idle", "The chance that a busy channel is idle in the next epoch.", 0.2, 0.01, 0.99, 0.01);
    private static final NumberParameter P11 = new NumberParameter(
            "p11", "Idle to idle", "The chance that an idle channel stays idle.", 0.8, 0.01, 0.99, 0.01);
    private static final NumberParameter FALSE_ALARM =
            NumberParameter.chance("falseAlarm", "False alarm", "The chance that an idle channel looks busy.", 0.1);
    private static final NumberParameter MISS =
            NumberParameter.chance("miss", "Miss", "The chance that a busy channel looks idle.", 0.05);
    private static final NumberParameter RATE =
            new NumberParameter("rate", "Rate", "What a transmission on an idle channel pays.", 1, 0.05, 5, 0.05);

    Channel() {
        super(
                "channel",
                "Two-state channel",
                "A channel is busy or idle. Sensing it pays if it is idle and looks so. With no sensing errors the index has a closed form.",
                "Liu and Zhao (2010)",
                P01,
                P11,
                FALSE_ALARM,
                MISS,
                RATE);
    }

    @Override
    Arm make(ParameterValues given) {
        return Arm.hidden(
                        binary(given.of(P01), given.of(P11)),
                        binary(given.of(MISS), 1 - given.of(FALSE_ALARM)),
                        matrix(2, 2, (i, j) -> i * j * given.of(RATE)))
                .withStates(List.of("busy", "idle"))
                .withObservations(List.of("looks busy", "looks idle"));
    }

    @Override
    Project showing(Arm arm) {
        return project(arm, 6, 1, 0.9, "whittle", "myopic", "random");
    }

    @Override
    Optional<DoubleUnaryOperator> closedForm(ParameterValues given, double discount) {
        PerfectChannel channel = new PerfectChannel(given.of(P01), given.of(P11), discount);
        return given.of(FALSE_ALARM) > 0 || given.of(MISS) > 0
                ? Optional.empty()
                : Optional.of(idle -> given.of(RATE) * channel.index(idle));
    }
}
