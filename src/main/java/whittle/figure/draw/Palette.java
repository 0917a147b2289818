package whittle.figure.draw;

import java.awt.Color;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;

/** Colours by role. Series take the Okabe-Ito colours and ten more, and scales take viridis, which colour-blind readers can tell apart. */
public enum Palette {
    LIGHT(
            0xffffff,
            0x1f2328,
            0x6e7781,
            0xe6e9ed,
            "0072b2 d55e00 009e73 56b4e9 cc79a7 1f2328 8c8c8c e69f00 882255 999933 6a4fc9 8b5a2b 44aa99 c2185b 117733 aa4499 332288 b09f80"),
    DARK(
            0x0d1117,
            0xe6edf3,
            0x8b949e,
            0x262c36,
            "3d9fe0 f07a22 1fbf92 a5d8f7 e08fbc e6edf3 8b949e f0c442 ff6b81 b5c94c a78bfa c99a6b 6fd8c8 f05a9a 6bc46d d98ae8 8f9bff d6c7a8"),
    GREY(
            0xffffff,
            0x000000,
            0x707070,
            0xe6e6e6,
            "000000 7d7d7d 404040 a8a8a8 5e5e5e 1f1f1f 969696 b8b8b8 303030 8a8a8a 505050 6e6e6e 909090 282828 606060 848484 484848 b0b0b0");

    private static final int COLOURS = 18;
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

    private final int background;
    private final int text;
    private final int muted;
    private final int grid;
    private final String series;

    Palette(int background, int text, int muted, int grid, String series) {
        this.background = background;
        this.text = text;
        this.muted = muted;
        this.grid = grid;
        this.series = series;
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
        int at = 7 * (slot % COLOURS);
        return new Color(Integer.parseInt(series, at, at + 6, 16));
    }

    /** Past the twelfth series the dashes repeat, shifted against the colours. */
    public static float[] dashes(int slot) {
        return DASHES[(slot + slot / DASHES.length) % DASHES.length].clone();
    }

    public static int slot(PolicyKind policy) {
        return PolicyId.of(policy).slot();
    }

    /** The colour at a share of a scale, from 0 to 1. */
    public Color scale(double share) {
        double clamped = Math.max(0, Math.min(1, share));
        if (this == GREY) {
            float level = (float) (0.05 + 0.75 * clamped);
            return new Color(level, level, level);
        }
        // The darkest end would vanish on a dark ground.
        double place = (VIRIDIS.length - 1) * (this == DARK ? 0.14 + 0.86 * clamped : clamped);
        int below = Math.min(VIRIDIS.length - 2, (int) place);
        return mix(new Color(VIRIDIS[below]), new Color(VIRIDIS[below + 1]), place - below);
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
