package whittle.io.results;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.index.Bracket;
import whittle.model.Arm;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.Values;

/** Kept brackets around an index. A bracket is about the true arm, so only the arm and the discount can outdate it. */
public final class BracketKind implements ItemKind<BracketKind.Certified> {
    public static final BracketKind BRACKET = new BracketKind();

    private BracketKind() {}

    /** A bracket, with all that it was proved for. */
    public record Certified(Arm arm, double discount, Values belief, Bracket bracket) {
        public Certified {
            arm = arm.essence();
        }

        /** Up to the rounding of normalising a belief once more. */
        public boolean isAt(Values other) {
            return other.size() == belief.size()
                    && IntStream.range(0, belief.size()).allMatch(k -> Math.abs(belief.get(k) - other.get(k)) <= 1e-15);
        }

        public String name(String armName) {
            return "Bracket at " + place(2) + ", " + armName;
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

    record Saved(Values belief, double low, double high) {}

    @Override
    public String key() {
        return "bracket";
    }

    @Override
    public ItemContent save(Certified value) {
        return ItemContent.of(
                Project.of(value.discount(), 1, List.of(value.arm())),
                new Saved(value.belief(), value.bracket().low(), value.bracket().high()));
    }

    @Override
    public Certified restore(ItemContent content) {
        Saved saved = content.as(Saved.class);
        Project project = content.project();
        return new Certified(
                project.arms().get(0), project.discount(), saved.belief(), new Bracket(saved.low(), saved.high()));
    }

    @Override
    public boolean isOutOfDate(Certified value, Project present) {
        return present.arms().stream().noneMatch(arm -> value.isAbout(arm, present.discount()));
    }

    @Override
    public String describe(Certified value) {
        return "The index at " + value.place(4) + ", with β = " + Numbers.exact(value.discount()) + ", is certified in "
                + value.bracket().describe() + ".";
    }
}
