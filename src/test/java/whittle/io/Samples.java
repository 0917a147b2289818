package whittle.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.model.SimulationSettings;

/** Fixtures, random models and damaged files for the tests of the file layer. */
public final class Samples {
    private static final String PUNCTUATION = "[]{}(),;:\"'\\&%=.-+e/ \t\n019#$";

    private Samples() {}

    public static byte[] bytes(String name) {
        try (InputStream in = Samples.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Project everyKey() {
        return ProjectFile.parse(bytes("format-1-every-key.rmab"), "every-key.rmab");
    }

    /** Any finite double, with the awkward ones made common. */
    public static double finite(Random random) {
        double[] awkward = {0, -0.0, 1, 0.1 + 0.2, 1e15, 1e22, Double.MIN_VALUE, Double.MAX_VALUE, 1.234, -1234};
        double value = switch (random.nextInt(3)) {
            case 0 -> awkward[random.nextInt(awkward.length)];
            case 1 -> random.nextDouble();
            default -> Double.longBitsToDouble(random.nextLong());
        };
        return Double.isFinite(value) ? value : 7;
    }

    public static Matrix stochastic(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> 0.05 + random.nextDouble()).normalised();
    }

    /** A project in any state of disrepair. */
    static Project unfinished(Random random) {
        List<Arm> arms = new ArrayList<>();
        for (int n = random.nextInt(4); n > 0; n--) {
            Arm arm = Arm.empty(pick(ArmKind.values(), random))
                    .withName(text(random))
                    .withCopies(random.nextInt())
                    .withStates(random.nextBoolean() ? List.of() : List.of(text(random), text(random)))
                    .withObservations(random.nextBoolean() ? List.of() : List.of(text(random)))
                    .withFeedback(pick(FeedbackKind.values(), random))
                    .withInitialState(random.nextInt(3) - 1);
            for (Part part : Part.values()) {
                if (random.nextBoolean()) {
                    arm = arm.with(part, Matrix.of(random.nextInt(4), random.nextInt(4), (i, j) -> number(random)));
                }
            }
            arms.add(arm);
        }
        return new Project(
                text(random),
                text(random),
                number(random),
                random.nextInt(),
                arms,
                new IndexSettings(
                        pick(IndexMethod.values(), random),
                        pick(Projection.values(), random),
                        random.nextInt(),
                        number(random),
                        random.nextInt()),
                new SimulationSettings(
                        random.nextInt(),
                        random.nextInt(),
                        random.nextLong(),
                        List.of(PolicyKind.values()).subList(0, random.nextInt(9)),
                        number(random),
                        random.nextInt(),
                        random.nextInt()));
    }

    private static double number(Random random) {
        double[] special = {Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        return random.nextInt(5) == 0 ? special[random.nextInt(special.length)] : finite(random);
    }

    private static String text(Random random) {
        StringBuilder text = new StringBuilder();
        for (int n = random.nextInt(5); n > 0; n--) {
            text.appendCodePoint(random.nextInt(random.nextBoolean() ? 128 : 0x14000));
        }
        return text.toString();
    }

    private static <T> T pick(T[] values, Random random) {
        return values[random.nextInt(values.length)];
    }

    /** Feeds damaged copies to a reader, which may accept them or refuse them clearly. Returns the number refused. */
    public static int refusedMutants(byte[] original, int count, Consumer<byte[]> reader) {
        Random random = new Random(original.length);
        int refused = 0;
        for (int n = 0; n < count; n++) {
            byte[] bytes = original;
            for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
                bytes = mutate(bytes, random);
            }
            try {
                reader.accept(bytes);
            } catch (InvalidInputException e) {
                refused++;
                if (e.getMessage().length() < 20
                        || e.getMessage().matches("(?s).*(Exception|java\\.|`Json|REDACTED).*")) {
                    throw new AssertionError("unclear message: " + e.getMessage(), e);
                }
            }
        }
        return refused;
    }

    private static byte[] mutate(byte[] original, Random random) {
        byte[] bytes = original.clone();
        int at = random.nextInt(bytes.length);
        switch (random.nextInt(8)) {
            case 0 -> bytes = Arrays.copyOf(bytes, at);
            case 1, 2 -> bytes[at] = (byte) random.nextInt();
            case 3 -> bytes[at] = (byte) (random.nextBoolean() ? 0x7F : 0xFF);
            case 4, 5 -> bytes[at] = (byte) PUNCTUATION.charAt(random.nextInt(PUNCTUATION.length()));
            default -> {
                // Resuming earlier repeats a stretch, and resuming later drops one.
                int resume = Math.max(0, Math.min(original.length, at + random.nextInt(17) - 8));
                bytes = Arrays.copyOf(original, at + original.length - resume);
                System.arraycopy(original, resume, bytes, at, original.length - resume);
            }
        }
        return bytes;
    }
}
