package whittle.model.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;
import whittle.model.Project;

/**
 * Arithmetic on what is known of an arm. It has no loop, assignment or call of outside code, so reading one from a
 * file is safe. The libraries that could parse it either run scripts or take microseconds for each value.
 */
public final class Formula {
    public static final int LONGEST = 2000;
    public static final int DEEPEST = 50;

    private final Term root;
    private final List<Input> inputs;

    /**
     * One thing that a formula reads.
     *
     * @param quantity null for the probability of a state
     * @param state from 0
     */
    public record Input(@Nullable Quantity quantity, int state) {}

    private Formula(Term root, List<Input> inputs) {
        this.root = root;
        this.inputs = List.copyOf(inputs);
    }

    /**
     * The project gives the variables, the horizon and the discount, and says which states there are.
     *
     * @throws FormulaException at the first fault
     */
    public static Formula parse(String text, Project project) {
        PolicyNames names = new PolicyNames(project);
        Term root = Parser.parse(text, "myopic + 0.3 * entropy", names::term);
        return new Formula(root.folded(), names.inputs);
    }

    /** The names of the functions, for a hint. */
    public static List<String> functions() {
        return Operator.functions();
    }

    public List<Input> inputs() {
        return inputs;
    }

    public boolean reads(Quantity quantity) {
        return inputs.contains(new Input(quantity, 0));
    }

    /** For one thread, and up to so many arms at once. */
    public Calculator calculator(int capacity) {
        return new Calculator(root, inputs.size(), capacity);
    }
}
