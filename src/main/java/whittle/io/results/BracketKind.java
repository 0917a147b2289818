package whittle.io.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.index.Bracket;
import whittle.model.Arm;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.Values;

/** Kept brackets around an index. A bracket is about the true arm, so only the arm and the discount can outdate it. */
public final class BracketKind implements ItemKind<BracketKind.Certified> {
    public static final BracketKind BRACKET = new BracketKind();

    private BracketKind() {}

    /** A bracket, with all that it was proved for. The step is the action whose index it holds. */
    public record Certified(Arm arm, double discount, Values belief, int step, Bracket bracket) {
        public Certified {
            arm = arm.essence();
        }

        /** Up to the rounding of normalising a belief once more. */
        public boolean isAt(Values other) {
            return other.size() == belief.size()
                    && IntStream.range(0, belief.size()).allMatch(k -> Math.abs(belief.get(k) - other.get(k)) <= 1e-15);
        }

        public String name(String armName) {
            return "Bracket" + ofStep() + " at " + place(2) + ", " + armName;
        }

        private String ofStep() {
            return arm.actionCount() > 2 ? " of step " + step : "";
        }

        private String place(int digits) {
            return belief.stream()
                    .mapToObj(p -> Numbers.significant(p, digits))
                    .collect(Collectors.joining(", ", "(", ")"));
        }

        public boolean isAbout(Arm other, double otherDiscount) {
            return discount == otherDiscount && arm.equals(other.essence());
        }
    }

    /** The first step is left out, as it was before there were others. */
    record Saved(
            Values belief,
            double low,
            double high,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Integer step) {}

    @Override
    public String key() {
        return "bracket";
    }

    @Override
    public ItemContent save(Certified value) {
        Arm arm = value.arm();
        Project alone = Project.of(value.discount(), 1, List.of(arm));
        return ItemContent.of(
                arm.hasActions() ? alone.withBudget(arm.highestCost()) : alone,
                new Saved(
                        value.belief(),
                        value.bracket().low(),
                        value.bracket().high(),
                        value.step() > 1 ? value.step() : null));
    }

    @Override
    public Certified restore(ItemContent content) {
        Saved saved = content.as(Saved.class);
        Project project = content.project();
        return new Certified(
                project.arms().get(0),
                project.discount(),
                saved.belief(),
                Objects.requireNonNullElse(saved.step(), 1),
                new Bracket(saved.low(), saved.high()));
    }

    @Override
    public boolean isOutOfDate(Certified value, Project present) {
        return present.arms().stream().noneMatch(arm -> value.isAbout(arm, present.discount()));
    }

    @Override
    public String describe(Certified value) {
        return "The index" + value.ofStep() + " at " + value.place(4) + ", with β = " + Numbers.exact(value.discount())
                + ", is certified in " + value.bracket().describe() + ".";
    }
}
