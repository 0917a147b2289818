package whittle.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.belief.BeliefSpace;
import whittle.model.Arm;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.numeric.Linear;

/** The belief space of one entry as {@code space} and {@code index} print it. An observed arm has its states instead. */
public record SpaceOutput(Project project, int entry, Optional<BeliefSpace> space) {
    private Arm arm() {
        return project.arms().get(entry);
    }

    public int size() {
        return space.map(BeliefSpace::size).orElse(arm().stateCount());
    }

    public double[] belief(int row) {
        return space.map(built -> built.belief(row)).orElseGet(() -> Linear.corner(size(), row));
    }

    public void write(JsonGenerator json) throws IOException {
        json.writeStringField("name", project.armName(entry));
        json.writeNumberField("size", size());
        json.writeNumberField("epsilonUsed", space.map(BeliefSpace::epsilonUsed).orElse(0.0));
        json.writeArrayFieldStart("beliefs");
        for (int row = 0; row < size(); row++) {
            double[] belief = belief(row);
            json.writeArray(belief, 0, belief.length);
        }
        json.writeEndArray();
    }

    public void warnIfCoarsened(PrintWriter err) {
        space.filter(built -> built.epsilonUsed() > project.index().epsilon())
                .ifPresent(built -> err.println(project.armName(entry) + ": epsilon = "
                        + Numbers.exact(project.index().epsilon()) + " would give more than "
                        + project.index().maxBeliefs() + " beliefs (--max-beliefs), so epsilon = "
                        + Numbers.exact(built.epsilonUsed()) + " was used."));
    }

    public List<String> header() {
        List<String> header = new ArrayList<>(List.of(space.isPresent() ? "belief" : "state"));
        if (space.isPresent()) {
            IntStream.range(0, arm().stateCount()).mapToObj(arm()::stateName).forEach(header::add);
            header.add("depth");
        }
        return header;
    }

    public List<String> cells(int row) {
        List<String> cells =
                new ArrayList<>(List.of(space.isPresent() ? String.valueOf(row + 1) : arm().stateName(row)));
        space.ifPresent(built -> {
            Arrays.stream(built.belief(row)).mapToObj(p -> Numbers.fixed(p, 6)).forEach(cells::add);
            cells.add(String.valueOf(built.depth(row)));
        });
        return cells;
    }
}
