package whittle.ui.core;

import whittle.model.Progress;

/** One piece of background work, as the window sees it. */
public final class Job implements Progress {
    private final String title;
    private final long began = System.nanoTime();
    private volatile double fraction = -1;
    private volatile String activity = "";
    private volatile boolean cancelled;
    private volatile boolean abandoned;

    /** Work with an empty title is not listed in the status bar. */
    Job(String title) {
        this.title = title;
    }

    @Override
    public void report(double share, String doing) {
        fraction = share;
        activity = doing;
    }

    @Override
    public boolean cancelled() {
        return cancelled;
    }

    /** Asks it to stop. Whatever it still returns is delivered. */
    public void cancel() {
        cancelled = true;
    }

    /** Asks it to stop because it is out of date. Nothing of it is delivered. */
    public void abandon() {
        abandoned = true;
        cancelled = true;
    }

    boolean isAbandoned() {
        return abandoned;
    }

    /** Work that ends at once would only make the status bar flicker. */
    public boolean isWorthShowing() {
        return !title.isEmpty() && !abandoned && System.nanoTime() - began > 120_000_000;
    }

    /** Negative while unknown. */
    public double fraction() {
        return fraction;
    }

    public String describe() {
        return activity.isEmpty() ? title : activity.startsWith(title) ? activity : title + " · " + activity;
    }
}
