package whittle.index.pointbased.proof;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import whittle.index.Bracket;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;

/** Runs a {@link Certifier} until its bracket is narrow enough, has stopped narrowing, or is cancelled. */
public final class Certification {
    /** So many rounds in a row that each gain less than a hundredth mean that no more is to be had. */
    private static final int MOST_IDLE_ROUNDS = 40;

    private Certification() {}

    public static Bracket run(
            TrueArm arm, double[] belief, double width, Progress progress, Consumer<Bracket> listener) {
        Certifier certifier = new Certifier(arm, belief);
        Bracket bracket = new Bracket(certifier.active(), certifier.passive());
        double widest = bracket.width();
        Progress quiet = Progress.until(progress::cancelled);
        boolean more = true;
        for (int idle = 0; more && idle < MOST_IDLE_ROUNDS && bracket.width() > width; ) {
            progress.report(
                    width > 0 ? Math.log(widest / bracket.width()) / Math.log(widest / width) : 0, "Certifying");
            try {
                more = certifier.narrow(quiet);
            } catch (CancellationException e) {
                more = false;
            }
            Bracket narrower = new Bracket(certifier.active(), certifier.passive());
            idle = narrower.width() > 0.99 * bracket.width() ? idle + 1 : 0;
            if (narrower.width() < bracket.width()) {
                bracket = narrower;
                listener.accept(bracket);
            }
        }
        return bracket;
    }
}
