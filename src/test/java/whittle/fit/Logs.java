package whittle.fit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import whittle.Instances;
import whittle.io.importing.log.LogCells;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.LogOption;
import whittle.io.importing.log.LogReader;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Keyed;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;

/** Logs for tests and benchmarks, simulated apart from the code that fits them. */
public final class Logs {
    public static final Arm TREATED = Arm.hidden(
                    Instances.matrix("0.5 0.5; 0.1 0.9"),
                    Instances.matrix("0.9 0.1; 0.1 0.9"),
                    Instances.matrix("0 0; 1 1"))
            .with(Part.PASSIVE_TRANSITION, Instances.matrix("0.9 0.1; 0.2 0.8"))
            .with(Part.INITIAL_BELIEF, Matrix.vector(0.5, 0.5));
    public static final Arm THREE = Arm.hidden(
                    Instances.matrix("0.8 0.15 0.05; 0.1 0.75 0.15; 0.05 0.15 0.8"),
                    Instances.matrix("0.8 0.15 0.05; 0.1 0.8 0.1; 0.05 0.15 0.8"),
                    Instances.matrix("0 0 0; 1 1 1; 3 3 3"))
            .with(Part.INITIAL_BELIEF, Matrix.vector(0.5, 0.3, 0.2));
    public static final Arm SEEN = Arm.observed(
            Instances.matrix("0.3 0.5 0.2; 0.1 0.5 0.4; 0.05 0.15 0.8"),
            Instances.matrix("0.8 0.15 0.05; 0.3 0.6 0.1; 0.1 0.3 0.6"),
            Matrix.vector(0, 1, 2),
            Matrix.vector(0.2, 1.1, 2.5));

    private Logs() {}

    /** From options such as "wide bin=week". */
    public static LogLayout layout(String typed) {
        LogLayout layout = LogLayout.LONG;
        for (String option : typed.isEmpty() ? new String[0] : typed.split(" ", -1)) {
            String[] parts = (option + "=true").split("=", -1);
            layout = layout.with(Keyed.find(LogOption.class, parts[0]).orElseThrow(), parts[1]);
        }
        return layout;
    }

    public static Log read(String text) {
        return read(text, LogLayout.LONG);
    }

    public static Log read(String text, LogLayout layout) {
        try {
            return LogReader.read(
                    LogCells.parse("log.csv", text.getBytes(StandardCharsets.UTF_8)), layout, Progress.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each arm is active with this chance in each epoch. Rewards have noise of standard deviation 0.5. */
    public static String simulate(Arm arm, int arms, int epochs, double acting, long seed) {
        Random random = new Random(seed);
        boolean hidden = arm.kind() == ArmKind.HIDDEN;
        StringBuilder text = new StringBuilder("arm,epoch,action,observation,reward\n");
        for (int k = 1; k <= arms; k++) {
            int state = hidden ? draw(arm.get(Part.INITIAL_BELIEF), 0, random) : random.nextInt(arm.stateCount());
            for (int epoch = 1; epoch <= epochs; epoch++) {
                boolean active = random.nextDouble() < acting;
                int shown = hidden ? draw(arm.get(Part.OBSERVATION), state, random) : state;
                double mean = hidden
                        ? arm.get(Part.REWARD).get(state, shown)
                        : arm.get(active ? Part.REWARD : Part.PASSIVE_REWARD).get(0, state);
                text.append(k)
                        .append(',')
                        .append(epoch)
                        .append(active ? ",1," : ",0,")
                        .append(
                                hidden && !active
                                        ? ","
                                        : shown + "," + Math.round(100 * (mean + 0.5 * random.nextGaussian())) / 100.0)
                        .append('\n');
                state = move(arm, active, state, random);
            }
        }
        return text.toString();
    }

    private static int move(Arm arm, boolean active, int state, Random random) {
        return draw(
                active
                        ? arm.get(Part.TRANSITION)
                        : arm.find(Part.PASSIVE_TRANSITION).orElse(arm.get(Part.TRANSITION)),
                state,
                random);
    }

    private static int draw(Matrix rows, int row, Random random) {
        double left = random.nextDouble();
        int column = 0;
        while (column < rows.columns() - 1 && left >= rows.get(row, column)) {
            left -= rows.get(row, column++);
        }
        return column;
    }

    /** The log that ships as an example. */
    public static String example() {
        Arm settled = TREATED.with(Part.TRANSITION, Instances.matrix("0.7 0.3; 0.03 0.97"))
                .with(Part.PASSIVE_TRANSITION, Instances.matrix("0.93 0.07; 0.04 0.96"));
        Random random = new Random(1);
        int[] states = random.ints(200, 0, 2).toArray();
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, states.length).boxed().toList());
        StringBuilder text = new StringBuilder(
                "# Simulated data: no row is about a real person. 50 of 200 patients are called each week, at random.\npatient,date,group,outcome\n");
        for (int week = 0; week < 52; week++) {
            Collections.shuffle(order, random);
            for (int k = 0; k < states.length; k++) {
                Arm arm = k % 2 == 0 ? TREATED : settled;
                boolean called = order.indexOf(k) < 50;
                if (called) {
                    text.append(String.format(
                                    Locale.ROOT,
                                    "%04d,%s,%s,%s",
                                    k + 1,
                                    LocalDate.of(2025, 1, 6).plusWeeks(week),
                                    k % 2 == 0 ? "new" : "settled",
                                    draw(arm.get(Part.OBSERVATION), states[k], random) == 0 ? "missed" : "taken"))
                            .append('\n');
                }
                states[k] = move(arm, called, states[k], random);
            }
        }
        return text.toString();
    }

    /** Prints the example, or else a million rows of the observed or the hidden arm. */
    public static void main(String[] arguments) {
        System.out.print(
                arguments[0].equals("example")
                        ? example()
                        : simulate(arguments[0].equals("observed") ? SEEN : THREE, 20_000, 50, 0.5, 1));
    }
}
