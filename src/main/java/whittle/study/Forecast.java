package whittle.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import whittle.model.Numbers;
import whittle.model.PolicyId;
import whittle.model.Project;
import whittle.policy.Parameters;
import whittle.policy.catalogue.Contender;
import whittle.simulation.PolicyRun.Pace;

/**
 * The warning that a race needs more than a minute. It comes from the race's own first seconds, so it costs no time and
 * changes no digit.
 *
 * @param seconds what the race still needs
 * @param cause the policy that needs the most of that
 * @param fewerRuns the runs to offer for it; 0 if fewer would not help
 * @param text all this in words
 */
public record Forecast(double seconds, PolicyId cause, int fewerRuns, String text) {
    private static final double LONG_SECONDS = 60;

    /** A policy is slower while its code is being compiled, so its pace counts only after this long on each core. */
    private static final double SETTLING_SECONDS = 1.5;

    /** Of a running race. It is asked for here so that it stays out of the Java API, of which a race is part. */
    public static Optional<Forecast> of(Race race) {
        return race.forecast();
    }

    /** From the paces of the policies that have begun to play. Empty if the race is short, or it is too early to tell. */
    static Optional<Forecast> of(Project project, Map<Contender, Pace> paces, int cores) {
        double seconds = paces.values().stream().mapToDouble(Pace::left).sum() / cores;
        if (seconds <= LONG_SECONDS) {
            return Optional.empty();
        }
        Map.Entry<Contender, Pace> slowest = Collections.max(
                paces.entrySet(),
                Comparator.comparingDouble(entry -> entry.getValue().left()));
        Contender cause = slowest.getKey();
        Pace pace = slowest.getValue();
        if (pace.spent() < SETTLING_SECONDS * Math.min(cores, cause.runs(project))) {
            return Optional.empty();
        }
        boolean preparing = paces.size() < project.simulation().policyNames().size();
        String about = pace.atLeast() || preparing ? "at least " : "about ";
        double share = pace.left() / cores;
        String text = "At this pace the race needs " + about + Numbers.duration(seconds) + " more, "
                + (share > 0.9 * seconds ? "nearly all" : Numbers.duration(share)) + " of it for "
                + cause.id().label() + ".";
        int fewer = roundedDown(Math.max(2, LONG_SECONDS / 2 * cores / pace.perRun()));
        if (fewer * pace.perRun() >= pace.left()
                || fewer >= cause.runs(project)
                || Parameters.runs(cause.provider()).isEmpty()) {
            return Optional.of(new Forecast(seconds, cause.id(), 0, text));
        }
        double shorter = fewer * pace.perRun() / Math.min(cores, fewer) + seconds - share;
        text += String.format(Locale.ROOT, " With %,d runs of it: %s%s.", fewer, about, Numbers.duration(shorter));
        return Optional.of(new Forecast(seconds, cause.id(), fewer, text));
    }

    /** To 1, 2 or 5 times a power of ten. */
    private static int roundedDown(double runs) {
        double power = Math.pow(10, Math.floor(Math.log10(runs)));
        return (int) (power * (runs >= 5 * power ? 5 : runs >= 2 * power ? 2 : 1));
    }

    /** The parameter that takes the fewer runs. */
    public String parameter() {
        return Parameters.runsKey(cause.key());
    }
}
