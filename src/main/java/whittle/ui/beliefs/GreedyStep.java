package whittle.ui.beliefs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import whittle.index.greedy.AchievableRegion;
import whittle.io.latex.Maths;
import whittle.model.Numbers;
import whittle.study.SolvedArm;
import whittle.ui.control.Headline;

/** The policy after so many steps of adaptive greedy, with the next step put into words. */
record GreedyStep(SolvedArm arm, AchievableRegion region, int taken, BitSet active) {
    GreedyStep(SolvedArm arm, AchievableRegion region, int taken) {
        this(arm, region, taken, region.activeAfter(taken));
    }

    /** @param detail the numbers behind the headline, in one short sentence or two */
    record Words(String headline, Headline.Tone tone, String detail, List<String> reasons) {}

    boolean isLast() {
        return taken == region.steps().size();
    }

    /** The row that the next step changes. */
    OptionalInt changing() {
        return isLast() ? OptionalInt.empty() : OptionalInt.of(next().state());
    }

    /** The row that the words are about. */
    OptionalInt marked() {
        OptionalInt refuting = region.refutesPcl(taken);
        return refuting.isPresent() && !region.turnsBack(taken) ? refuting : changing();
    }

    private AchievableRegion.Step next() {
        return region.steps().get(taken);
    }

    double work(int row) {
        return region.marginals(taken).work().get(row);
    }

    double reward(int row) {
        return region.marginals(taken).reward().get(row);
    }

    String name(int row) {
        return isHidden() ? "belief " + (row + 1) : Maths.plain(arm.arm().stateName(row));
    }

    private boolean isHidden() {
        return arm.solution().space().isPresent();
    }

    private String noun() {
        return arm.solution().noun();
    }

    private static String number(double value) {
        return Numbers.significant(value, 4).replace('-', '−');
    }

    Words words() {
        if (isLast()) {
            return words(
                    "Every " + noun() + " is active",
                    Headline.Tone.PLAIN,
                    "The boundary is complete. " + (isHidden() ? "On these beliefs: " : "Verdict: ")
                            + region.result().verdict() + ".",
                    "Below the last slope, acting is optimal everywhere.");
        }
        if (region.turnsBack(taken)) {
            return turningBack();
        }
        OptionalInt refuting = region.refutesPcl(taken);
        if (refuting.isPresent()) {
            return notPcl(refuting.getAsInt());
        }
        if (!next().joins()) {
            return words(
                    count() + name(next().state()) + " leaves",
                    Headline.Tone.PLAIN,
                    "Acting and resting tie there at this subsidy, and resting is as good just below it.",
                    "Where several steps share one subsidy, one of them may be taken back. That refutes nothing.");
        }
        return joining();
    }

    private Words joining() {
        int row = next().state();
        return words(
                count() + name(row) + " joins",
                Headline.Tone.PLAIN,
                "W / A = " + number(reward(row)) + " / " + number(work(row)) + " = " + number(next().subsidy())
                        + " is the largest among the passive " + noun() + "s. " + edge(),
                "W and A are the marginal reward and work: the reward and the active time that follow from acting once"
                        + " instead of resting, if the present policy is used afterwards. At the subsidy λ, acting gains"
                        + " W − λA.",
                "As λ falls, that first reaches 0 where W / A is largest, among the passive " + noun() + "s with A > 0."
                        + (region.result().indexable() ? " This subsidy is the " + noun() + "'s index." : ""));
    }

    private String edge() {
        return next().met()
                ? "It is the slope of the next edge."
                : "This policy " + (arm.project().criterion().isAverage() ? "does not return to it" : "never meets it")
                        + ", so it adds no edge.";
    }

    private Words turningBack() {
        int row = next().state();
        return words(
                count() + name(row) + " turns passive again",
                isHidden() ? Headline.Tone.DOUBTFUL : Headline.Tone.BAD,
                "Its marginal work is " + number(work(row)) + ", so below λ = " + number(next().subsidy())
                        + " it rests. " + subject() + " is not indexable.",
                "With a negative marginal work, resting there once leads to more active time than acting does. So a"
                        + " lower subsidy favours resting, and W − λA falls through 0.",
                "The optimal active sets are then not nested, and no single subsidy parts acting from resting in this "
                        + noun() + ". The boundary is still that of the optimal policies.");
    }

    private Words notPcl(int row) {
        return words(
                count() + "PCL fails at " + name(row),
                Headline.Tone.DOUBTFUL,
                "Its marginal work is " + number(work(row))
                        + " under this policy, and PCL needs it to be positive. Next, " + name(next().state())
                        + (next().joins() ? " joins." : " leaves."),
                "Acting there once leads to no more active time than resting does, so a lower subsidy does not favour"
                        + " acting. " + subject() + " is not PCL-indexable.",
                "That alone does not refute indexability, which fails only if an active " + noun()
                        + " turns passive again.");
    }

    private String subject() {
        return isHidden() ? "The approximation" : "The arm";
    }

    private String count() {
        return String.format(
                Locale.ROOT, "Step %,d of %,d: ", taken + 1, region.steps().size());
    }

    private Words words(String headline, Headline.Tone tone, String detail, String... reasons) {
        List<String> all = new ArrayList<>(List.of(reasons));
        if (isHidden()) {
            all.add("These steps are those of the finite approximation on the listed beliefs. The true arm's indices"
                    + " and verdict may differ.");
        }
        region.caution().ifPresent(all::add);
        return new Words(headline, tone, detail, all);
    }
}
