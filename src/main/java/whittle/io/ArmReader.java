package whittle.io;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import whittle.io.text.Excerpt;
import whittle.io.text.JsonCursor;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.FitRecord;
import whittle.model.Keyed;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Recipe;
import whittle.model.Values;
import whittle.model.formula.Spelling;

/** Reads the list of arms in a project file. */
final class ArmReader {
    private static final List<String> KEYS = List.of(
            "name",
            "kind",
            "copies",
            "states",
            "observations",
            "transition",
            "observation",
            "reward",
            "feedback",
            "initialBelief",
            "passiveTransition",
            "passiveReward",
            "initialState",
            "actions",
            "truth",
            "fitted",
            "family");

    private static final List<String> ACTION_KEYS =
            List.of("name", "cost", "observations", "transition", "observation", "reward", "feedback", "fitted");

    private final JsonCursor json;

    /** The truths of the present arm's actions, which may come before the actions themselves. */
    private List<Map<Part, Matrix>> actionTruths = List.of();

    ArmReader(JsonCursor json) {
        this.json = json;
    }

    List<Arm> arms() throws IOException {
        json.require(JsonToken.START_ARRAY, "a list of arms in square brackets");
        List<Arm> arms = new ArrayList<>();
        while (json.nextItem()) {
            json.inArm(arms.size(), "");
            json.atKey("");
            if (arms.size() == Limits.ARMS) {
                throw json.error("the limit is " + Limits.ARMS + " arms", "Use fewer.");
            }
            json.hold(512);
            arms.add(arm(arms.size()));
        }
        json.inArm(Problem.NONE, "");
        return arms;
    }

    private Arm arm(int entry) throws IOException {
        json.require(JsonToken.START_OBJECT, "an object in braces");
        Arm arm = Arm.empty(ArmKind.HIDDEN);
        String initialName = null;
        Recipe recipe = null;
        FitRecord fitted = null;
        List<Action> actions = List.of();
        actionTruths = List.of();
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey("", KEYS, seen)) != null; ) {
            if (key.equals("initialState") && json.is(JsonToken.VALUE_STRING)) {
                initialName = json.text();
            } else if (key.equals("family")) {
                recipe = recipe();
            } else if (key.equals("fitted")) {
                fitted = fitted("fitted");
            } else if (key.equals("actions")) {
                actions = actions();
            } else {
                arm = withKey(arm, key);
                json.inArm(entry, arm.name());
            }
        }
        arm = seen.contains("actions") || !actionTruths.isEmpty() ? withActions(arm, actions, seen) : arm;
        arm = initialName == null ? arm : arm.withInitialState(stateNamed(initialName, arm.states()));
        // These are set last, since setting any matrix clears them.
        arm = fitted == null ? arm : arm.withFit(fitted);
        return recipe == null ? arm : arm.withRecipe(recipe);
    }

    private List<Action> actions() throws IOException {
        json.require(JsonToken.START_ARRAY, "a list of actions in square brackets");
        List<Action> actions = new ArrayList<>();
        while (json.nextItem()) {
            json.hold(1024);
            actions.add(action(Action.key(actions.size())));
        }
        if (actions.isEmpty()) {
            throw json.error("the list is empty", "List the rest, and then at least one other action.");
        }
        return actions;
    }

    private Action action(String place) throws IOException {
        json.atKey(place);
        json.require(JsonToken.START_OBJECT, "an object in braces");
        Action action = Action.costing(0);
        FitRecord fitted = null;
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey(place, ACTION_KEYS, seen)) != null; ) {
            switch (key) {
                case "name" -> action = action.withName(json.text());
                case "cost" ->
                    action = json.is(JsonToken.VALUE_STRING)
                            ? action.withCost(json.text())
                            : action.withCost(json.number());
                case "observations" -> action = action.withObservations(json.texts());
                case "fitted" -> fitted = fitted(place + ".fitted");
                default -> {
                    Part part = Keyed.find(Part.class, key).orElseThrow();
                    action = part == Part.FEEDBACK && !json.is(JsonToken.START_ARRAY)
                            ? action.withFeedback(json.choice(FeedbackKind.class))
                            : action.with(part, json.formulaMatrix(part == Part.REWARD));
                }
            }
        }
        json.requireKeys(place, seen, "cost");
        return fitted == null ? action : action.withFit(fitted);
    }

    private Arm withActions(Arm arm, List<Action> given, Set<String> seen) {
        if (!actionTruths.isEmpty() && actionTruths.size() != given.size()) {
            json.atKey("truth.actions");
            throw json.error(
                    "lists " + actionTruths.size() + " actions, but the arm lists " + given.size(),
                    "Write {} for an action that the world follows as it is.");
        }
        for (Part part : Part.values()) {
            if (part != Part.INITIAL_BELIEF
                    && (seen.contains(part.key()) || arm.findTruth(part).isPresent())) {
                json.atKey(seen.contains(part.key()) ? part.key() : part.truthKey());
                throw json.error("stands beside a list of actions", "Move it into an action, or remove the list.");
            }
        }
        List<Action> actions = new ArrayList<>(given);
        for (int k = 0; k < actionTruths.size(); k++) {
            for (Map.Entry<Part, Matrix> truth : actionTruths.get(k).entrySet()) {
                actions.set(k, actions.get(k).withTruth(truth.getKey(), truth.getValue()));
            }
        }
        return arm.withActions(actions);
    }

    private List<Map<Part, Matrix>> actionTruths() throws IOException {
        json.require(JsonToken.START_ARRAY, "a list in square brackets, with an object for each action");
        List<Map<Part, Matrix>> truths = new ArrayList<>();
        while (json.nextItem()) {
            String place = "truth." + Action.key(truths.size());
            json.atKey(place);
            json.require(JsonToken.START_OBJECT, "an object in braces");
            json.hold(256);
            Map<Part, Matrix> truth = new HashMap<>();
            Set<String> seen = new HashSet<>();
            for (String key; (key = json.nextKey(place, List.of("transition", "observation"), seen)) != null; ) {
                truth.put(Keyed.find(Part.class, key).orElseThrow(), json.formulaMatrix(false));
            }
            truths.add(truth);
        }
        return truths;
    }

    private FitRecord fitted(String place) throws IOException {
        json.require(JsonToken.START_OBJECT, "an object in braces");
        double prior = 0;
        boolean ownPassive = false;
        Map<Part, Values> counts = Map.of();
        List<String> suspected = List.of();
        boolean noisy = false;
        Set<String> seen = new HashSet<>();
        for (String key;
                (key = json.nextKey(place, List.of("prior", "ownPassive", "counts", "suspected", "noisy"), seen))
                        != null; ) {
            switch (key) {
                case "prior" -> prior = json.finiteNumber();
                case "ownPassive" -> ownPassive = json.flag();
                case "suspected" -> suspected = json.texts();
                case "noisy" -> noisy = json.flag();
                default -> counts = counts(place + ".counts");
            }
        }
        json.requireKeys(place, seen, "prior", "ownPassive", "counts");
        return new FitRecord(prior, ownPassive, counts, suspected, noisy);
    }

    private Map<Part, Values> counts(String place) throws IOException {
        json.require(JsonToken.START_OBJECT, "an object in braces");
        List<String> keys = Arrays.stream(Part.values())
                .filter(part -> part != Part.FEEDBACK && part != Part.INITIAL_BELIEF)
                .map(Part::key)
                .toList();
        Map<Part, Values> counts = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey(place, keys, seen)) != null; ) {
            counts.put(Keyed.find(Part.class, key).orElseThrow(), json.numbers());
        }
        return counts;
    }

    private Recipe recipe() throws IOException {
        json.require(JsonToken.START_OBJECT, "an object in braces");
        Recipe recipe = new Recipe("", Map.of());
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey("family", List.of("name", "parameters"), seen)) != null; ) {
            recipe = key.equals("name")
                    ? new Recipe(json.text(), recipe.parameters())
                    : new Recipe(recipe.family(), json.numbersByName());
        }
        if (!seen.contains("name")) {
            json.atKey("family");
            throw json.error("it has no name", "Add one, or remove the family.");
        }
        return recipe;
    }

    private Arm withKey(Arm arm, String key) throws IOException {
        return switch (key) {
            case "name" -> arm.withName(json.text());
            case "kind" -> arm.withKind(json.choice(ArmKind.class));
            case "truth" -> withTruth(arm);
            case "copies" -> arm.withCopies(json.integer());
            case "states" -> arm.withStates(json.texts());
            case "observations" -> arm.withObservations(json.texts());
            case "initialState" -> arm.withInitialState(json.integer());
            default -> {
                Part part = Keyed.find(Part.class, key).orElseThrow();
                // The kind may come later, so a reward may be a vector here; validation checks the shape.
                yield part == Part.FEEDBACK && !json.is(JsonToken.START_ARRAY)
                        ? arm.withFeedback(json.choice(FeedbackKind.class))
                        : arm.with(part, json.formulaMatrix(part.isVector(ArmKind.OBSERVED)));
            }
        };
    }

    private Arm withTruth(Arm believed) throws IOException {
        json.require(JsonToken.START_OBJECT, "an object in braces");
        List<String> keys = Stream.concat(
                        Arrays.stream(Part.values())
                                .filter(Part::holdsProbabilities)
                                .map(Part::key),
                        Stream.of("actions"))
                .toList();
        Arm arm = believed;
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey("truth", keys, seen)) != null; ) {
            if (key.equals("actions")) {
                actionTruths = actionTruths();
            } else {
                Part part = Keyed.find(Part.class, key).orElseThrow();
                arm = arm.withTruth(part, json.formulaMatrix(part == Part.INITIAL_BELIEF));
            }
        }
        return arm;
    }

    private int stateNamed(String name, List<String> states) {
        json.atKey("initialState");
        int state = states.indexOf(name);
        if (state < 0) {
            throw json.error(
                    "no state is called " + Excerpt.of(name),
                    states.isEmpty() ? "List the states, or give a number from 0." : Spelling.advice(name, states));
        }
        if (state != states.lastIndexOf(name)) {
            throw json.error("two states are called " + Excerpt.of(name), "Rename one, or give a number from 0.");
        }
        return state;
    }
}
