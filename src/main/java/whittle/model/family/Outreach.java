package whittle.model.family;

import java.util.List;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/** A person who can be reached in three ways, and who gives the same noisy signal in every week, reached or not. */
final class Outreach extends Family {
    private static final NumberParameter P01 = new NumberParameter(
            "p01",
            "Resumes",
            "The chance that a lapsed person is engaged next week, left alone.",
            0.1,
            0.01,
            0.99,
            0.01);
    private static final NumberParameter P11 = new NumberParameter(
            "p11", "Keeps on", "The chance that an engaged person stays so, left alone.", 0.85, 0.01, 0.99, 0.01);
    private static final NumberParameter LAPSED = NumberParameter.chance(
            "lapsedListens", "Listens if lapsed", "The chance that a lapsed person listens in a week.", 0.1);
    private static final NumberParameter ENGAGED = NumberParameter.chance(
            "engagedListens", "Listens if engaged", "The chance that an engaged person listens in a week.", 0.8);
    private static final NumberParameter TEXT = effect("text", 0.2);
    private static final NumberParameter CALL = effect("call", 0.45);
    private static final NumberParameter VISIT = effect("visit", 0.7);

    Outreach() {
        super(
                "outreach",
                "Outreach with a weekly signal",
                "Each week a person listens to a message, which earns 1, or does not. That is seen whatever is done. A text, a call and a visit cost 1, 3 and 6, and make a lapse less likely.",
                "Mate et al. (arXiv 2007.04432), to whose patient it adds the signal and the kinds of contact",
                P01,
                P11,
                LAPSED,
                ENGAGED,
                TEXT,
                CALL,
                VISIT);
    }

    private static NumberParameter effect(String contact, double standard) {
        return NumberParameter.chance(
                contact,
                "Effect of a " + contact,
                "The share that a " + contact + " takes off the chance of being lapsed next week.",
                standard);
    }

    @Override
    Arm make(ParameterValues given) {
        return Arm.empty(ArmKind.HIDDEN)
                .withActions(List.of(
                        contact(given, "Rest", 0, 0),
                        contact(given, "Text", 1, given.of(TEXT)),
                        contact(given, "Call", 3, given.of(CALL)),
                        contact(given, "Visit", 6, given.of(VISIT))))
                .with(Part.INITIAL_BELIEF, vector(2, state -> 0.5))
                .withStates(List.of("lapsed", "engaged"));
    }

    private static Action contact(ParameterValues given, String name, double cost, double effect) {
        Matrix engaged = vector(2, state -> effect + (1 - effect) * given.of(state == 0 ? P01 : P11));
        return Action.of(
                        cost, binary(engaged.get(0, 0), engaged.get(0, 1)), matrix(2, 2, (state, listened) -> listened))
                .withName(name)
                .with(Part.OBSERVATION, binary(given.of(LAPSED), given.of(ENGAGED)))
                .withObservations(List.of("missed", "listened"));
    }

    @Override
    String armName() {
        return "Person";
    }

    @Override
    Project showing(Arm arm) {
        return project(arm, 20, 1, 0.9, "random", "whittle", "lp-index", "idle").withBudget(20);
    }
}
