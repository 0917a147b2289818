package whittle.ui.gallery;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.family.Family;
import whittle.model.family.FamilyRequest;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** The form of New from model: a family, the texts typed for its parameters, and the arms that they make. */
final class GalleryModel {
    private static final Project NOTHING = Project.of(0, 1, List.of());

    final Input arms = new Input("Arms");
    final Input seed = new Input("Seed");
    /** Whether each arm draws its parameters from ranges. If not, the upper ends and the seed are ignored. */
    final BooleanProperty drawn = new SimpleBooleanProperty();

    final StringProperty failure = new SimpleStringProperty("");

    /** Holds the first arm that the form would make. */
    final Session preview;

    private final Session session;
    private final JobSlot previewing;
    private final JobSlot work;
    private Family family = Gallery.ALL.get(0);
    private List<Row> rows = List.of();

    /** One field. Its name stands before a complaint about its text. */
    record Input(String name, StringProperty text) {
        Input(String name) {
            this(name, new SimpleStringProperty(""));
        }
    }

    /** The fields of one parameter. With a blank upper end it is fixed. */
    record Row(NumberParameter parameter, Input low, Input high) {}

    GalleryModel(Session session) {
        this.session = session;
        work = session.newJobSlot();
        previewing = session.newJobSlot();
        preview = session.scratch(NOTHING);
        seed.text.set("1");
        seed.text.addListener(changed -> preview());
        drawn.addListener(changed -> preview());
    }

    /** Fills the form with a family's defaults, and returns its rows. */
    List<Row> choose(Family chosen) {
        family = chosen;
        rows = chosen.parameters().stream()
                .map(known -> new Row(known, new Input(known.label()), new Input(known.label() + ", at most")))
                .toList();
        rows.forEach(row -> row.low.text.set(Numbers.exact(row.parameter.standard())));
        arms.text.set(String.valueOf(chosen.project(Map.of()).armCount()));
        rows.stream()
                .flatMap(row -> Stream.of(row.low, row.high))
                .forEach(input -> input.text.addListener(changed -> preview()));
        preview();
        return rows;
    }

    private void preview() {
        try {
            FamilyRequest request = request(wrong -> {}, 1);
            failure.set("");
            previewing.start(
                    "",
                    job -> request.project(),
                    made -> preview.document().replace(made, false),
                    failed -> failure.set(failed.message()));
        } catch (InvalidInputException e) {
            failure.set(e.getMessage());
        }
    }

    /** Makes the arms in the background, unless a field is wrong: the first such goes to {@code wrong}. */
    void make(Consumer<Project> done, Consumer<Input> wrong) {
        try {
            FamilyRequest request = request(wrong, (int) number(arms, GalleryModel::whole, wrong));
            work.start("Making the arms", job -> request.project(), done, failed -> failure.set(failed.message()));
        } catch (InvalidInputException e) {
            failure.set(e.getMessage());
        }
    }

    /** Appends the arms to the open project as one step of undo, and selects the first of them. */
    void add(Project made) {
        session.document()
                .edit(
                        "Add " + made.name(),
                        project -> project.withArms(Stream.concat(project.arms().stream(), made.arms().stream())
                                .toList()),
                        session.project().arms().size());
    }

    void close() {
        work.abandon();
        previewing.abandon();
        preview.document().replace(NOTHING, false);
    }

    private FamilyRequest request(Consumer<Input> wrong, int count) {
        Map<String, FamilyRequest.Range> ranges = new LinkedHashMap<>();
        for (Row row : rows) {
            double low = number(row.low, row.parameter::require, wrong);
            double high = drawn.get() && !row.high.text.get().isBlank()
                    ? number(row.high, row.parameter::require, wrong)
                    : low;
            ranges.put(row.parameter.key(), new FamilyRequest.Range(low, high));
        }
        return new FamilyRequest(
                family,
                ranges,
                OptionalInt.of(count),
                drawn.get() ? (long) number(seed, GalleryModel::whole, wrong) : 1);
    }

    private static double whole(double number) {
        if (number != (int) number) {
            throw new InvalidInputException("enter a whole number, up to " + Integer.MAX_VALUE);
        }
        return number;
    }

    private static double number(Input input, DoubleUnaryOperator check, Consumer<Input> wrong) {
        try {
            return check.applyAsDouble(NumberText.parse(input.text.get()));
        } catch (InvalidInputException e) {
            wrong.accept(input);
            throw new InvalidInputException(input.name + ": " + e.getMessage(), e);
        }
    }
}
