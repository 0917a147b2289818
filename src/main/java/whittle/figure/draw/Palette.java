package whittle.figure.draw;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.settings.SeriesColour;

/** Colours by role. Series take the Okabe-Ito colours and ten more, and scales take viridis, which colour-blind readers can tell apart. */
public enum Palette {
    LIGHT(0xffffff, 0x1f2328, 0x6e7781, 0xe6e9ed),
    DARK(0x0d1117, 0xe6edf3, 0x8b949e, 0x262c36),
    GREY(0xffffff, 0x000000, 0x707070, 0xe6e6e6);

    private static final float[][] DASHES = {
        {},
        {4, 2},
        {6, 1.5f, 1, 1.5f},
        {1, 1.5f},
        {2, 4},
        {9, 3},
        {1, 3},
        {4, 1.5f, 1, 1.5f, 1, 1.5f},
        {7, 2},
        {2.5f, 1.5f},
        {8, 2, 2.5f, 2},
        {3, 3.5f}
    };

    // Eleven even samples of viridis (van der Walt and Smith, CC0).
    private static final int[] VIRIDIS = {
        0x440154, 0x482475, 0x414487, 0x355f8d, 0x2a788e, 0x21918c, 0x22a884, 0x44bf70, 0x7ad151, 0xbddf26, 0xfde725
    };

    // A bar has no dash to tell it by, but it has an outline, so it can be much paler than a line.
    private static final int[] BAR_GREYS = {0, 150, 85, 215, 118, 55, 185, 250};

    private final int background;
    private final int text;
    private final int muted;
    private final int grid;

    Palette(int background, int text, int muted, int grid) {
        this.background = background;
        this.text = text;
        this.muted = muted;
        this.grid = grid;
    }

    public Color background() {
        return new Color(background);
    }

    public Color text() {
        return new Color(text);
    }

    public Color muted() {
        return new Color(muted);
    }

    public Color grid() {
        return new Color(grid);
    }

    /** The colour of a numbered series. A policy's number is its {@link PolicyId#slot}, everywhere. */
    public Color series(int slot) {
        SeriesColour colour = SeriesColour.of(slot);
        return new Color(
                switch (this) {
                    case LIGHT -> colour.light;
                    case DARK -> colour.dark;
                    case GREY -> colour.grey;
                });
    }

    /** The grey of a bar among those of these slots. The classic policies have their own, and others take what is left. */
    public static Color greyBar(int slot, List<Integer> slots) {
        List<Integer> others = slots.stream()
                .filter(other -> other >= BAR_GREYS.length)
                .distinct()
                .sorted()
                .toList();
        int place = slot < BAR_GREYS.length
                ? slot
                : IntStream.range(0, BAR_GREYS.length)
                        .filter(free -> !slots.contains(free))
                        .skip(others.indexOf(slot))
                        .findFirst()
                        .orElse(slot % BAR_GREYS.length);
        return new Color(BAR_GREYS[place], BAR_GREYS[place], BAR_GREYS[place]);
    }

    public static float[] dashes(int slot) {
        return DASHES[SeriesColour.dash(slot)].clone();
    }

    public static int slot(PolicyKind policy) {
        return PolicyId.of(policy).slot();
    }

    /** The series of an action in every figure. The rest is grey, and no other action is. */
    public static int actionSlot(int action) {
        int grey = SeriesColour.GREY.slot();
        return action == 0 ? grey : action <= grey ? action - 1 : action;
    }

    /** The colour at a share of a scale, from 0 to 1. */
    public Color scale(double share) {
        double clamped = Math.max(0, Math.min(1, share));
        if (this == GREY) {
            float level = (float) (0.05 + 0.75 * clamped);
            return new Color(level, level, level);
        }
        // On a dark background, skip the darkest end of the scale, which could not be seen.
        double place = (VIRIDIS.length - 1) * (this == DARK ? 0.14 + 0.86 * clamped : clamped);
        int below = Math.min(VIRIDIS.length - 2, (int) place);
        return mix(new Color(VIRIDIS[below]), new Color(VIRIDIS[below + 1]), place - below);
    }

    /** The same on a scale from blue through grey to red. Without colours it is the plain scale. */
    public Color diverging(double share) {
        return this == GREY
                ? scale(share)
                : mix(
                        mix(muted(), background(), 0.65),
                        series(share < 0.5 ? 0 : 1),
                        Math.min(1, 2 * Math.abs(share - 0.5)));
    }

    public static Color mix(Color from, Color to, double share) {
        return new Color(
                (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
                (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
                (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
    }

    public static Color translucent(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
    }
}
