package whittle.io.results;

import whittle.model.Project;

/** An item that this release cannot show, such as one of a kind that a later release added. It is saved as it was read. */
public record UnreadKind(String key, String reason) implements ItemKind<ItemContent> {
    @Override
    public ItemContent save(ItemContent value) {
        return value;
    }

    @Override
    public ItemContent restore(ItemContent content) {
        return content;
    }

    @Override
    public boolean isOutOfDate(ItemContent value, Project present) {
        return false;
    }

    @Override
    public String describe(ItemContent value) {
        return "This item cannot be shown: " + reason + ". It stays in the results file.";
    }
}
