package whittle.io.importing.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.Excerpt;

/** Reads NumPy's .npy format, versions 1 to 3, and .npz archives of it. Pickled objects are never loaded. */
public final class NumpyReader implements Format {
    private static final int LONGEST_HEADER = 10_000;
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(f[248]|[iu][1248]|b1)'");
    private static final Pattern TEXT = Pattern.compile("'descr':\\s*'.[US]");
    private static final Pattern ORDER = Pattern.compile("'fortran_order':\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d, L]*)\\)");

    @Override
    public boolean recognises(String head) {
        return head.startsWith("\u0093NUMPY");
    }

    @Override
    public List<NamedMatrix> read(Path file, InputStream in, long size, ImportSource reading) {
        try {
            return read(in, Formats.stem(file), reading).stream().toList();
        } catch (IOException e) {
            throw reading.damaged("a NumPy array", e);
        }
    }

    static List<NamedMatrix> readArchive(ZipFile zip, ImportSource reading) throws IOException {
        List<NamedMatrix> found = new ArrayList<>();
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String name = entry.getName().replaceFirst("\\.npy$", "");
            if (entry.getName().endsWith(".npy") && !reading.ignores(name)) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    Optional<NamedMatrix> array = read(in, name, reading);
                    if (array.isPresent() && in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException("wrong checksum");
                    }
                    array.ifPresent(found::add);
                }
            }
        }
        return found;
    }

    /** Empty if the array holds something other than real numbers. */
    static Optional<NamedMatrix> read(InputStream in, String name, ImportSource reading) throws IOException {
        int version = take(in, 8).get(6);
        int length = version == 1
                ? Short.toUnsignedInt(take(in, 2).getShort())
                : take(in, 4).getInt();
        if (version < 1 || version > 3 || length < 0 || length > LONGEST_HEADER) {
            throw new IOException("unknown header");
        }
        String header = new String(take(in, length).array(), StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!order.find() || !shape.find()) {
            throw new IOException("unknown header");
        }
        if (!type.find()) {
            if (TEXT.matcher(header).find()) {
                WorkspaceVariables.skipText(name, reading);
            } else {
                WorkspaceVariables.skip(name, "holds objects or complex numbers; save it with dtype=float", reading);
            }
            return Optional.empty();
        }
        long[] axes = Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .mapToLong(digits -> (long) Double.parseDouble(digits.group()))
                .toArray();
        if (!WorkspaceVariables.admit(name, axes, reading)) {
            return Optional.empty();
        }
        int[] sizes = Arrays.stream(axes).mapToInt(Math::toIntExact).toArray();
        double[] flat = numbers(in, Arrays.stream(sizes).reduce(1, Math::multiplyExact), type.group(1), type.group(2));
        return Optional.of(NamedMatrix.ofArray(
                name,
                sizes,
                cell -> flat[cell],
                order.group(1).equals("True"),
                false,
                reading.source() + ", array " + Excerpt.of(name)));
    }

    private static double[] numbers(InputStream in, int count, String order, String type) throws IOException {
        double[] numbers = new double[count];
        ByteBuffer block = ByteBuffer.allocate(0);
        for (int k = 0; k < count; k++) {
            if (!block.hasRemaining()) {
                block = take(in, Math.min(count - k, 8192) * (type.charAt(1) - '0'))
                        .order(order.equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            }
            numbers[k] = switch (type) {
                case "f8" -> block.getDouble();
                case "f4" -> block.getFloat();
                case "f2" -> half(block.getShort());
                case "i8" -> (double) block.getLong();
                case "i4" -> block.getInt();
                case "i2" -> block.getShort();
                case "i1" -> block.get();
                case "u8" -> Double.parseDouble(Long.toUnsignedString(block.getLong()));
                case "u4" -> (double) Integer.toUnsignedLong(block.getInt());
                case "u2" -> Short.toUnsignedInt(block.getShort());
                default -> Byte.toUnsignedInt(block.get());
            };
        }
        return numbers;
    }

    // IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction.
    private static double half(short bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        double size = exponent == 31
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
        return bits < 0 ? -size : size;
    }

    private static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
