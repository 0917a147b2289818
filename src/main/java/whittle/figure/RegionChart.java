package whittle.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Origin;
import whittle.figure.draw.Palette;
import whittle.index.greedy.AchievableRegion;
import whittle.index.greedy.AchievableRegion.Point;
import whittle.index.greedy.MyopicRule;
import whittle.io.Provenance;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Numbers;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.model.settings.SeriesColour;
import whittle.study.SolvedArm;

/** Makes the chart of an arm's achievable region. All that takes time is done once, so a chart at any subsidy is quick. */
public final class RegionChart {
    /** More corners than this are not marked one by one. */
    private static final int MOST_CORNERS = 40;

    private static final int BOUNDARY_SLOT = Palette.slot(PolicyKind.WHITTLE);

    /** Grey with long dashes, which no policy has. */
    private static final int LINE_SLOT = 60;

    private static final int TURNING_SLOT = SeriesColour.PINK.slot();

    private final SolvedArm arm;
    private final AchievableRegion region;
    private final MyopicRule myopic;
    private final List<Point> corners;
    private final List<String> settings;

    /** The middle of each edge along which a state turns passive again. */
    private final List<Point> turnings;

    private RegionChart(SolvedArm arm, AchievableRegion region, MyopicRule myopic) {
        this.arm = arm;
        this.region = region;
        this.myopic = myopic;
        corners = region.corners();
        settings = Provenance.of(arm.project());
        turnings = IntStream.range(0, region.steps().size())
                .filter(region::turnsBack)
                .mapToObj(step -> middle(region.pointAfter(step), region.pointAfter(step + 1)))
                .toList();
    }

    public static RegionChart of(SolvedArm arm, AchievableRegion region, Progress progress) {
        return new RegionChart(arm, region, new MyopicRule(region, progress));
    }

    /** The same region, with the names and the settings that its arm has now. */
    public RegionChart namedAs(SolvedArm now) {
        return now.equals(arm) ? this : new RegionChart(now, region, myopic);
    }

    public AchievableRegion region() {
        return region;
    }

    private static Point middle(Point from, Point to) {
        return new Point((from.time() + to.time()) / 2, (from.reward() + to.reward()) / 2);
    }

    /** The whole boundary, touched by the line of a subsidy. */
    public ChartFigure at(double subsidy) {
        if (!(Math.abs(subsidy) <= Limits.REWARD)) {
            throw new InvalidInputException("The subsidy must be a number of at most 1e100 in size.");
        }
        return chart(subsidy, region.pointAfter(region.stepsAbove(subsidy)), corners, List.of())
                .from(new Origin(arm.project(), FigureKind.REGION.key())
                        .withArms(List.of(arm.entry()))
                        .with(Origin.Flag.SUBSIDY, subsidy));
    }

    /** The boundary up to the edge of the step that follows so many others, with the line along that edge. */
    public ChartFigure atStep(int taken) {
        int step = Math.min(taken, region.steps().size() - 1);
        Point end = region.pointAfter(step + 1);
        return chart(
                region.steps().get(step).subsidy(),
                region.pointAfter(taken),
                Stream.concat(corners.stream().filter(corner -> corner.time() < end.time()), Stream.of(end))
                        .toList(),
                Stream.concat(Stream.of(end), corners.stream().filter(corner -> corner.time() > end.time()))
                        .toList());
    }

    private ChartFigure chart(double subsidy, Point optimal, List<Point> traced, List<Point> ahead) {
        List<Trace> series = new ArrayList<>(List.of(line("Boundary", BOUNDARY_SLOT, traced, false)));
        if (!ahead.isEmpty()) {
            // Even a single point is given as a line, so that the legend stays as it is to the last step.
            series.add(line(
                    "To come", BOUNDARY_SLOT, ahead.size() > 1 ? ahead : List.of(ahead.get(0), ahead.get(0)), true));
        }
        if (corners.size() <= MOST_CORNERS) {
            series.add(points("Corners", BOUNDARY_SLOT, traced));
        }
        series.add(line(
                        "Slope λ = " + Numbers.significant(subsidy, 4).replace('-', '−'),
                        LINE_SLOT,
                        tangent(optimal, subsidy),
                        false)
                .as(Trace.Role.MOVING));
        series.add(points("Optimal", Palette.slot(PolicyKind.OPTIMAL), List.of(optimal))
                .as(Trace.Role.POLICY));
        List<String> provenance = new ArrayList<>(settings);
        provenance.add("region: arm=" + arm.name() + " subsidy=" + Numbers.exact(subsidy)
                + (arm.solution().space().isPresent()
                        ? "; of the finite approximation, from the initial belief"
                        : "; from the initial state"));
        region.caution().ifPresent(provenance::add);
        series.add(myopic.at(subsidy)
                .map(point -> points("Myopic", Palette.slot(PolicyKind.MYOPIC), List.of(point)))
                .orElse(points("Myopic: not traced", Palette.slot(PolicyKind.MYOPIC), List.of()))
                .as(Trace.Role.POLICY));
        if (!turnings.isEmpty()) {
            series.add(points("A " + arm.solution().noun() + " leaves", TURNING_SLOT, turnings));
        }
        boolean average = arm.project().criterion().isAverage();
        return new ChartFigure(
                "region: " + arm.name(),
                new Labels(
                        arm.name(),
                        average ? "Share of epochs active" : "Discounted active time",
                        average ? "Average reward" : "Discounted reward",
                        ""),
                ChartFigure.Marks.LINES,
                series,
                Set.of(ChartFigure.Trait.PLAIN_LINES),
                List.of(),
                Map.of(),
                provenance);
    }

    /** The two ends of the line through a point, cut off where the boundary's own ranges end so that the axes stay still. */
    private List<Point> tangent(Point through, double slope) {
        DoubleSummaryStatistics rewards =
                corners.stream().mapToDouble(Point::reward).summaryStatistics();
        double margin = (rewards.getMax() - rewards.getMin()) / 50;
        double from = 0;
        double to = corners.get(corners.size() - 1).time();
        if (slope != 0 && margin > 0) {
            double low = through.time() + (rewards.getMin() - through.reward()) / slope;
            double high = through.time() + (rewards.getMax() + margin - through.reward()) / slope;
            from = Math.max(from, Math.min(low, high));
            to = Math.min(to, Math.max(low, high));
        }
        return Stream.of(from, to)
                .map(time -> new Point(time, through.reward() + slope * (time - through.time())))
                .toList();
    }

    private static Trace line(String name, int slot, List<Point> points, boolean faded) {
        Values y = Values.of(points.size(), k -> points.get(k).reward());
        return new Trace(name, slot, Values.of(points.size(), k -> points.get(k).time()), y, y, y, faded);
    }

    /** Points with a break between each two, so that no line joins them. */
    private static Trace points(String name, int slot, List<Point> points) {
        int size = Math.max(0, 2 * points.size() - 1);
        return Trace.of(
                name,
                slot,
                Values.of(size, k -> points.get(k / 2).time()),
                Values.of(size, k -> k % 2 == 0 ? points.get(k / 2).reward() : Double.NaN));
    }
}
