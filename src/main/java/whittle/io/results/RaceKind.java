package whittle.io.results;

import whittle.model.Project;
import whittle.study.Comparison;
import whittle.study.RaceCaption;

/** Kept races. While a file holds nothing else, {@link ResultsFile} writes them where earlier releases look for them. */
public final class RaceKind implements ItemKind<Comparison> {
    public static final RaceKind RACE = new RaceKind();

    private RaceKind() {}

    record Saved(SavedComparison race, SavedComparison.Additions additions) {}

    @Override
    public String key() {
        return "race";
    }

    @Override
    public ItemContent save(Comparison race) {
        return ItemContent.of(
                race.project(), new Saved(SavedComparison.of(race, ""), SavedComparison.Additions.of(race)));
    }

    @Override
    public Comparison restore(ItemContent content) {
        Saved saved = content.as(Saved.class);
        return saved.race().creditedTo(content.release()).restored(content.project(), saved.additions());
    }

    /** Names and notes do not count. */
    @Override
    public boolean isOutOfDate(Comparison race, Project present) {
        return !race.project().essence().equals(present.essence());
    }

    @Override
    public boolean isEmpty(Comparison race) {
        return race.policies().isEmpty();
    }

    @Override
    public String describe(Comparison race) {
        return RaceCaption.describe(race);
    }
}
