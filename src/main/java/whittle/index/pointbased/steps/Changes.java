package whittle.index.pointbased.steps;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import whittle.index.truearm.ActionArm;

/** Every change of one belief's best action, from the highest price down. Above the first, the rest is best. */
public final class Changes {
    private final ActionArm arm;
    private final List<Change> changes = new ArrayList<>();

    /**
     * Just below a price, one action takes over from another.
     *
     * @param slope how fast its lead grows as the price falls
     * @param error how far the price may be off, as far as one pass can tell
     * @param lead the most that it was seen to lead the actions of other costs by, beyond doubt; 0 if it never clearly did
     * @param leadsAt the price at which it did
     */
    public record Change(double price, int from, int action, double slope, double error, double lead, double leadsAt) {}

    /** A dearer action is clearly best at one price, and a cheaper one at a lower price. */
    public record Reversal(Change dearer, Change cheaper) {
        /** The smaller of the two leads. */
        public double lead() {
            return Math.min(dearer.lead, cheaper.lead);
        }
    }

    Changes(ActionArm arm) {
        this.arm = arm;
    }

    void add(double price, int from, int action, double slope, double error) {
        changes.add(new Change(price, from, action, slope, error, 0, price));
    }

    /** Notes by how much the action of the last change leads at a price. */
    void lead(double price, double lead) {
        int last = changes.size() - 1;
        if (last >= 0 && lead > changes.get(last).lead) {
            Change old = changes.get(last);
            changes.set(last, new Change(old.price, old.from, old.action, old.slope, old.error, lead, price));
        }
    }

    public List<Change> all() {
        return List.copyOf(changes);
    }

    /** The change whose price is an action's step index. Every action costs as much as a free one, so that one's is infinite. */
    public Change step(int action) {
        if (arm.cost(action) == 0) {
            return new Change(Double.POSITIVE_INFINITY, 0, action, 0, 0, 0, arm.highest);
        }
        return changes.stream()
                .filter(change -> arm.cost(change.action) >= arm.cost(action))
                .findFirst()
                .orElseThrow();
    }

    /** The error of a step index. If the step is in doubt until it is undone, the index may be that of a later change. */
    double error(int action) {
        Change first = step(action);
        double error = first.error;
        for (Change change : arm.cost(action) == 0 ? List.<Change>of() : changes) {
            if (arm.cost(change.action) >= arm.cost(action)) {
                error = arm.cost(change.from) < arm.cost(action) ? first.price - change.price + change.error : error;
                if (change.lead > 0) {
                    break;
                }
            }
        }
        return Math.max(error, first.error);
    }

    /** The prices at which the cost of the best action passes that of an action, in either direction. */
    public double[] crossings(int action) {
        double cost = arm.cost(action);
        return changes.stream()
                .filter(change -> arm.cost(change.from) < cost != arm.cost(change.action) < cost)
                .mapToDouble(Change::price)
                .toArray();
    }

    /** The clearest sign that the arm is not indexable here, if there is one. */
    public Optional<Reversal> reversal() {
        List<Reversal> reversals = new ArrayList<>();
        for (int k = 0; k < changes.size(); k++) {
            for (Change later : changes.subList(k + 1, changes.size())) {
                if (arm.cost(later.action) < arm.cost(changes.get(k).action)) {
                    reversals.add(new Reversal(changes.get(k), later));
                }
            }
        }
        return reversals.stream()
                .filter(reversal -> reversal.lead() > 0)
                .max(Comparator.comparingDouble(Reversal::lead));
    }
}
