package whittle.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Keyed;
import whittle.model.Project;
import whittle.model.Variable;

/** Says what each name in a policy's formula stands for, and lists what the formula reads of an arm. */
final class PolicyNames {
    /** More probabilities than this are not listed one by one. */
    private static final int MOST_LISTED = 4;

    final List<Formula.Input> inputs = new ArrayList<>();
    private final Project project;
    private final int states;

    PolicyNames(Project project) {
        this.project = project;
        // A study's project may have no arms yet, so its states cannot be checked.
        states = project.arms().stream().mapToInt(Arm::stateCount).max().orElse(Integer.MAX_VALUE);
    }

    Term term(Name name) {
        String word = name.word();
        int state = word.matches("p[0-9]{1,6}") ? Integer.parseInt(word.substring(1)) : -1;
        Optional<Variable> variable = project.variable(word);
        if (variable.isPresent()) {
            if (state >= 1 && state <= states && word.equals("p" + state)) {
                throw name.error(
                        word + " is both a variable and the belief in state " + state + ". Rename the variable");
            }
            return new Term.Constant(variable.get().value());
        }
        if (state >= 0) {
            return probability(state, name);
        }
        Double constant = Names.CONSTANTS.get(word);
        return constant != null
                ? new Term.Constant(constant)
                : quantity(Keyed.find(Quantity.class, word).orElseThrow(() -> unknown(name)), name);
    }

    private FormulaException unknown(Name name) {
        Stream<String> beliefs = states <= MOST_LISTED || project.arms().isEmpty()
                ? IntStream.rangeClosed(1, Math.min(states, MOST_LISTED)).mapToObj(state -> "p" + state)
                : Stream.of("p1 to p" + states);
        List<String> known = Stream.of(
                        Stream.of(Quantity.values())
                                .filter(quantity -> !project.isPlain() || !quantity.isOfActions())
                                .map(Quantity::key),
                        beliefs,
                        project.variables().stream().map(Variable::name))
                .flatMap(names -> names)
                .toList();
        return name.error(Spelling.unknown(name.word(), known));
    }

    private Term probability(int state, Name name) {
        if (state < 1 || state > states) {
            throw name.error(
                    state < 1
                            ? "states count from 1, so the first is p1"
                            : "no arm has " + state + " states, so the last is p" + states);
        }
        return read(new Formula.Input(null, state - 1));
    }

    private Term quantity(Quantity quantity, Name name) {
        if (quantity == Quantity.STATE && project.arms().stream().allMatch(arm -> arm.kind() == ArmKind.HIDDEN)) {
            throw name.error("every arm's state is hidden. Use its belief: p1, p2 and so on");
        }
        return switch (quantity) {
            case HORIZON -> new Term.Constant(project.simulation().horizon());
            case DISCOUNT -> new Term.Constant(project.discount());
            default -> read(new Formula.Input(quantity, 0));
        };
    }

    private Term read(Formula.Input input) {
        if (!inputs.contains(input)) {
            inputs.add(input);
        }
        return new Term.Read(inputs.indexOf(input));
    }
}
