package whittle.fit;

/** Counts how often one observation is entered, kept, left, and the last of a history. */
public final class Endings {
    /** Fewer histories may end in a state by chance. */
    public static final int FEWEST = 5;

    /** A state nearly always ends histories if it does so this many times as often as they go on. */
    private static final int ODDS = 4;

    double entries;
    double stays;
    double exits;
    double ends;

    /** Counts a step from this observation to the arm's next, which may be the same. */
    public void step(Endings next, double weight) {
        if (equals(next)) {
            stays += weight;
        } else {
            exits += weight;
            next.entries += weight;
        }
    }

    public void end(double weight) {
        ends += weight;
    }

    boolean isNearlyAlwaysLast() {
        return ends >= ODDS * (stays + exits);
    }

    /** Whether arms fall into it and hardly go on, and it ends at least so many histories. */
    public boolean looksFinal(int fewest) {
        return entries > 0 && ends >= fewest && (exits == 0 || isNearlyAlwaysLast());
    }
}
