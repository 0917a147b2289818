package whittle.io;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import whittle.io.text.JsonCursor;
import whittle.model.CustomPolicy;
import whittle.model.Matrix;
import whittle.model.PriorityTable;
import whittle.model.Values;

/** Reads the {@code customPolicies} of a project file. A formula stays text, and is parsed only to be checked or raced. */
record PolicyReader(JsonCursor json) {
    private static final int MOST_POLICIES = 1000;

    List<CustomPolicy> policies() throws IOException {
        json.require(JsonToken.START_ARRAY, "a list of policies in square brackets");
        List<CustomPolicy> policies = new ArrayList<>();
        while (json.nextItem()) {
            if (policies.size() == MOST_POLICIES) {
                throw json.error("the limit is " + MOST_POLICIES + " policies", "Use fewer.");
            }
            policies.add(policy("customPolicies, policy " + (policies.size() + 1)));
        }
        return policies;
    }

    private CustomPolicy policy(String place) throws IOException {
        json.atKey(place);
        json.require(JsonToken.START_OBJECT, "an object in braces");
        String name = "";
        String formula = null;
        List<PriorityTable> tables = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey(place, List.of("name", "formula", "tables"), seen)) != null; ) {
            if (key.equals("name")) {
                name = json.text();
            } else if (key.equals("formula")) {
                formula = json.text();
            } else {
                json.require(JsonToken.START_ARRAY, "a list with a table for each arm");
                while (json.nextItem()) {
                    tables.add(table(place + ", table " + (tables.size() + 1)));
                }
            }
        }
        if (!seen.contains("name") || seen.size() != 2) {
            json.atKey(place);
            throw json.error("needs a name, and either a formula or tables", "");
        }
        return new CustomPolicy(name, formula, tables);
    }

    private PriorityTable table(String place) throws IOException {
        json.atKey(place);
        json.require(JsonToken.START_OBJECT, "an object in braces");
        json.hold(128);
        Matrix beliefs = Matrix.of();
        Values priorities = Values.of();
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey(place, List.of("beliefs", "priorities"), seen)) != null; ) {
            if (key.equals("beliefs")) {
                beliefs = json.matrix(false);
            } else {
                priorities = json.numbers();
            }
        }
        return new PriorityTable(beliefs, priorities);
    }
}
