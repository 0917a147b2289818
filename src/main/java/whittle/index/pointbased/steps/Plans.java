package whittle.index.pointbased.steps;

import java.util.Arrays;
import java.util.stream.Stream;
import whittle.index.pointbased.AlphaVector;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.Move;
import whittle.numeric.Linear;
import whittle.numeric.PackedVectors;

/** The value function at one price: a belief is worth its largest product with these vectors, which never exceeds the truth. */
public final class Plans {
    public final double price;
    public final AlphaVector[] vectors;
    final PackedVectors pieces;

    /** Roughly how far an advantage read from them may be off. */
    final double doubt;

    /** The Bellman residual that all points share, which changes no advantage. */
    final double drift;

    Plans(double price, AlphaVector[] vectors) {
        this(price, vectors, 0, 0);
    }

    Plans(double price, AlphaVector[] vectors, double doubt, double drift) {
        this.drift = drift;
        this.price = price;
        this.vectors = vectors;
        this.doubt = doubt;
        pieces = AlphaVector.packed(vectors);
    }

    /** Those that keep to one action for ever. */
    public static Plans crude(ActionArm arm, double price) {
        int m = arm.states();
        AlphaVector[] vectors = new AlphaVector[arm.actions()];
        for (Move move : arm.moves.subList(0, vectors.length)) {
            double[] cost = Linear.vector(m, i -> move.cost / (1 - arm.discount()));
            vectors[move.action] =
                    new AlphaVector(Linear.vector(m, i -> 1.0 / m), move.forEver(), cost, 0, move.action > 0);
        }
        return new Plans(0, vectors).at(price);
    }

    /** The same plans at another price. */
    public Plans at(double other) {
        return new Plans(other, shifted(other).toArray(AlphaVector[]::new));
    }

    /** The plans of both, at any price. */
    Plans with(Plans more, double other) {
        return new Plans(
                other, Stream.concat(shifted(other), more.shifted(other)).toArray(AlphaVector[]::new));
    }

    private Stream<AlphaVector> shifted(double other) {
        return Arrays.stream(vectors).map(vector -> vector.shifted(other - price));
    }
}
