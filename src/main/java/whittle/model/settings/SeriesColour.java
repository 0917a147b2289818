package whittle.model.settings;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The colours of curves: Okabe and Ito's, and ten more. A policy names its own. Saved results hold a colour's place in
 * this list, so the order must stay.
 */
public enum SeriesColour {
    BLUE(0x0072b2, 0x3d9fe0, 0x000000),
    VERMILLION(0xd55e00, 0xf07a22, 0x7d7d7d),
    BLUISH_GREEN(0x009e73, 0x1fbf92, 0x404040),
    SKY_BLUE(0x56b4e9, 0xa5d8f7, 0x8e8e8e),
    PINK(0xcc79a7, 0xe08fbc, 0x5e5e5e),
    INK(0x1f2328, 0xe6edf3, 0x1f1f1f),
    GREY(0x8c8c8c, 0x8b949e, 0x969696),
    ORANGE(0xe69f00, 0xf0c442, 0x787878),
    WINE(0x882255, 0xff6b81, 0x303030),
    OLIVE(0x999933, 0xb5c94c, 0x8a8a8a),
    VIOLET(0x6a4fc9, 0xa78bfa, 0x505050),
    BROWN(0x8b5a2b, 0xc99a6b, 0x6e6e6e),
    TEAL(0x44aa99, 0x6fd8c8, 0x909090),
    CRIMSON(0xc2185b, 0xf05a9a, 0x282828),
    GREEN(0x117733, 0x6bc46d, 0x606060),
    PURPLE(0xaa4499, 0xd98ae8, 0x848484),
    INDIGO(0x332288, 0x8f9bff, 0x484848),
    SAND(0xb09f80, 0xd6c7a8, 0x929292);

    private static final int DASHES = 12;

    /** No built-in policy has this dash, or a later one. */
    private static final int FIRST_OWN_DASH = 8;

    /** As RGB: on a light ground, on a dark one, and in print without colour. */
    public final int light;

    public final int dark;
    public final int grey;

    SeriesColour(int light, int dark, int grey) {
        this.light = light;
        this.dark = dark;
        this.grey = grey;
    }

    /** The colour of a numbered series. They repeat after the last. */
    public static SeriesColour of(int slot) {
        return values()[slot % values().length];
    }

    /** Which of the twelve dashes a numbered series has. They repeat, shifted against the colours. */
    public static int dash(int slot) {
        return (slot + slot / DASHES) % DASHES;
    }

    /**
     * The number of a policy that is not built in. Its name alone gives its colour, which is none of the classic
     * policies'. The name gives its dash too, unless a policy with one of the taken numbers would then look the same.
     */
    public static int slotOf(String name, Collection<Integer> taken) {
        // Names such as "mine", "mine 2" and "mine 3" hash to consecutive numbers, and so differ in colour.
        int hash = (name.matches(".*\\d") ? name : name + " 1").hashCode() & Integer.MAX_VALUE;
        int colours = values().length - WINE.slot();
        return IntStream.iterate(WINE.slot() + hash % colours, slot -> slot + values().length)
                .filter(slot -> dash(slot) >= FIRST_OWN_DASH)
                .skip(hash / colours % 2)
                .filter(slot -> !taken.contains(slot))
                .findFirst()
                .orElseThrow();
    }

    /** The first number that has this colour and this dash. Not every pair has one. */
    public int slot(int dash) {
        return IntStream.iterate(slot(), slot -> slot + values().length)
                .limit(2 * DASHES)
                .filter(slot -> dash(slot) == dash)
                .findFirst()
                .orElseThrow();
    }

    /** Its number, as a {@link whittle.model.PolicyId} holds it. */
    public int slot() {
        return List.of(values()).indexOf(this);
    }
}
