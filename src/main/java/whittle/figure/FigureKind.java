package whittle.figure;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import whittle.figure.FigureRequest.AtBelief;
import whittle.figure.FigureRequest.AtSubsidy;
import whittle.figure.FigureRequest.OfArms;
import whittle.figure.FigureRequest.OfBeliefs;
import whittle.figure.FigureRequest.OfLearner;
import whittle.figure.FigureRequest.OfRace;
import whittle.figure.FigureRequest.OfRun;
import whittle.figure.draw.Figure;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Camera;
import whittle.figure.simplex.HeatMap;
import whittle.model.Keyed;
import whittle.model.Progress;

/**
 * Every kind of figure of a project, with the request that it takes and the code that makes it.
 *
 * <p>To add a figure, write a method that returns a {@link Figure} with its {@link Figure#origin origin}, and give it a line here. {@code whittle figure} and
 * {@code whittle report} then draw it, and the window offers it if it is of a race.
 */
public enum FigureKind implements Keyed {
    REWARD("reward", "Reward", OfRace.class, (of, progress) -> Charts.reward(of.race(), of.measure(), of.earlier())),
    GAIN("gain", "Gain", OfRace.class, (of, progress) -> Charts.gain(of.race(), of.baseline(), of.measure())),
    REGRET("regret", "Regret", OfRace.class, (of, progress) -> LearningCharts.regret(of.race())),
    ACTIVATIONS("activations", "Share of activations", OfRace.class, (of, progress) -> Charts.activations(of.race())),
    TIMELINE(
            "timeline",
            "Timeline",
            OfRun.class,
            (of, progress) ->
                    TimelineFigure.of(of.project(), of.policy(), of.run(), of.epochs(), of.solver(), progress)),
    ESTIMATES("estimates", "Estimates", OfLearner.class, LearningCharts::estimates),
    LEARNED_INDICES("learned-indices", "Learned indices", OfLearner.class, LearningCharts::indices),
    SIMPLEX("simplex", "Beliefs", OfBeliefs.class, FigureKind::simplex),
    INDEX("index", "Indices", OfArms.class, (of, progress) -> Charts.indices(of.project(), of.solutions())),
    ADVANTAGE(
            "advantage",
            "Advantage",
            AtBelief.class,
            (at, progress) -> AdvantageChart.of(at.arm(), at.row(), at.witness(), progress)),
    VALUE("value", "Value", AtSubsidy.class, (at, progress) -> ValueFigures.of(at.arm(), at.subsidy(), progress)),
    POLICY_GRAPH(
            "policy-graph",
            "Policy graph",
            AtSubsidy.class,
            (at, progress) -> GraphFigure.of(at.arm().project(), at.arm().entry(), at.subsidy(), at.nodes(), progress)),
    REGION(
            "region",
            "Achievable region",
            AtSubsidy.class,
            (at, progress) -> RegionChart.of(at.arm(), at.arm().region(progress.stage(0, 0.6)), progress.stage(0.6, 1))
                    .at(at.subsidy()));

    private final String key;
    private final String label;
    private final Class<? extends FigureRequest> requestType;

    @SuppressWarnings("ImmutableEnumChecker") // The makers above hold no state.
    private final BiFunction<FigureRequest, Progress, Figure> maker;

    <R extends FigureRequest> FigureKind(
            String key, String label, Class<R> requestType, BiFunction<R, Progress, Figure> maker) {
        this.key = key;
        this.label = label;
        this.requestType = requestType;
        this.maker = (request, progress) -> maker.apply(requestType.cast(request), progress);
    }

    /** The kinds that are drawn from one type of request. */
    public static List<FigureKind> taking(Class<? extends FigureRequest> type) {
        return Stream.of(values()).filter(kind -> kind.takes(type)).toList();
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String label() {
        return label;
    }

    public boolean takes(Class<? extends FigureRequest> type) {
        return requestType == type;
    }

    /** Whether it shows one arm by itself. */
    public boolean isOfOneArm() {
        return !takes(OfRace.class) && !takes(OfRun.class) && !takes(OfArms.class);
    }

    /** Whether it needs a learner or the oracle among the policies. */
    public boolean isOfLearning() {
        return this == REGRET || takes(OfLearner.class);
    }

    /** Whether the measure of its request changes it. */
    public boolean hasMeasure() {
        return this == REWARD || this == GAIN;
    }

    /** Makes the figure. The request must be of the type that this kind {@linkplain #takes takes}. */
    public Figure make(FigureRequest request, Progress progress) {
        return maker.apply(request, progress);
    }

    private static Figure simplex(OfBeliefs of, Progress progress) {
        HeatMap heatMap = of.heatMap() ? HeatMap.of(of.arm().solution(), progress) : null;
        return new BeliefFigure(of.arm(), of.view(), of.corners(), of.shading(), heatMap, Camera.HOME, of.emphasis());
    }
}
