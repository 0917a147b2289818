package whittle.simulation;

import whittle.model.Values;

/** A mean and its standard error at each epoch, over the given number of runs. */
public record Curve(Values mean, Values standardError, int runs) {
    public int size() {
        return mean.size();
    }

    /** The estimate at an epoch, counted from 0. */
    public Estimate at(int epoch) {
        return new Estimate(mean.get(epoch), standardError.get(epoch), runs);
    }

    public Estimate last() {
        return at(size() - 1);
    }
}
