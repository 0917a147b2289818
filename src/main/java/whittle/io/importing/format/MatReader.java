package whittle.io.importing.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.model.InvalidInputException;

/** Reads the real matrices of a MAT-file of level 5 (MATLAB's -v6 and -v7), also inside structs and cell arrays. */
public final class MatReader implements BufferAllocator {
    private static final String FORMAT = "a MATLAB file of version 5 to 7";
    private static final int HEADER = 128;
    // No deflated stream grows by more than this.
    private static final double MOST_COMPRESSION = 1032;

    private final ImportSource reading;
    private final int fileSize;
    private final List<NamedMatrix> found = new ArrayList<>();
    private double unpacked;
    // The library hides what the allocator throws behind a failure of its own.
    private @Nullable InvalidInputException refusal;

    private MatReader(ImportSource reading, int fileSize) {
        this.fileSize = fileSize;
        this.reading = reading;
    }

    static List<NamedMatrix> read(byte[] bytes, ImportSource reading) {
        if (!isWhole(bytes)) {
            throw reading.damaged(FORMAT, new EOFException());
        }
        MatReader reader = new MatReader(reading, bytes.length);
        try (MatFile file = Mat5.newReader(Sources.wrap(bytes))
                .setBufferAllocator(reader)
                .disableSubsystemProcessing()
                .readMat()) {
            for (MatFile.Entry entry : file.getEntries()) {
                reader.collect(entry.getName(), "", entry.getValue(), 0);
            }
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw reading.damaged(FORMAT, reader.refusal == null ? e : reader.refusal);
        }
        return reader.found;
    }

    /** Whether the variables' lengths add up to the file's, so that none is cut off. */
    private static boolean isWhole(byte[] bytes) {
        if (bytes.length < HEADER) {
            return false;
        }
        ByteBuffer file =
                ByteBuffer.wrap(bytes).order(bytes[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        long at = HEADER;
        while (at + 8 <= bytes.length) {
            at += 8 + Integer.toUnsignedLong(file.getInt((int) at + 4));
        }
        return at == bytes.length;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
        unpacked += bytes;
        if (unpacked > MOST_COMPRESSION * fileSize) {
            throw reading.damaged(FORMAT, new EOFException());
        }
        try {
            reading.requireUnpackedSize(unpacked);
            reading.hold(bytes + 64.0);
        } catch (InvalidInputException e) {
            refusal = e;
            throw e;
        }
        return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
        // The collector frees a heap buffer.
    }

    private void collect(String name, String group, Array array, int depth) {
        WorkspaceVariables.requireShallow(depth, reading);
        if (!(array instanceof Struct) && reading.ignores(name) && reading.ignores(group)) {
            return;
        }
        if (array instanceof us.hebi.matlab.mat.types.Matrix matrix && !matrix.isComplex()) {
            matrix(name, group, matrix);
        } else if (array instanceof Cell cell) {
            for (int k = 0; k < cell.getNumElements(); k++) {
                collect(name, WorkspaceVariables.member(group, cell.getNumElements(), k), cell.get(k), depth + 1);
            }
        } else if (array instanceof Struct struct) {
            for (int k = 0;
                    k < struct.getNumElements() && !struct.getFieldNames().isEmpty();
                    k++) {
                for (String field : struct.getFieldNames()) {
                    Array value = struct.get(field, k);
                    // MATLAB fills a field that only some elements have with [].
                    if (value.getNumElements() > 0) {
                        collect(
                                field,
                                WorkspaceVariables.member(name + " " + group, struct.getNumElements(), k),
                                value,
                                depth + 1);
                    }
                }
            }
        } else if (array instanceof Char) {
            WorkspaceVariables.skipText(name, reading);
        } else {
            WorkspaceVariables.skip(name, "does not hold real numbers", reading);
        }
    }

    private void matrix(String name, String group, us.hebi.matlab.mat.types.Matrix array) {
        int[] axes = array.getDimensions();
        if (WorkspaceVariables.admit(name, Arrays.stream(axes).asLongStream().toArray(), reading)) {
            IntToDoubleFunction cells =
                    axes.length == 2 ? cell -> array.getDouble(cell % axes[0], cell / axes[0]) : array::getDouble;
            found.add(NamedMatrix.ofArray(name, axes, cells, true, true, WorkspaceVariables.origin(name, reading))
                    .within(group));
        }
    }

    /** Recognises the files. */
    static final class Level5 implements Format {
        @Override
        public boolean recognises(String head) {
            return head.startsWith("MATLAB 5")
                    || head.startsWith("\0\1IM", HEADER - 4)
                    || head.startsWith("\1\0MI", HEADER - 4);
        }

        @Override
        public List<NamedMatrix> read(Path file, InputStream in, long size, ImportSource reading) throws IOException {
            reading.hold(2.0 * size);
            return MatReader.read(in.readAllBytes(), reading);
        }
    }
}
