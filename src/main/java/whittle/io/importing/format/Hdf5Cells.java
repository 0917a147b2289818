package whittle.io.importing.format;

import io.jhdf.api.Dataset;
import io.jhdf.dataset.ContiguousDatasetImpl;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FillValueOldMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.text.Excerpt;

/** Reads the cells of HDF5 datasets, last axis fastest. Cells never written get the fill value, as in h5py. */
record Hdf5Cells(HdfBackingStorage storage, ImportSource reading) {
    /** IEEE 754's half, single and double precision: all bits, those of the exponent and the mantissa, and the bias. */
    private static final List<List<Integer>> IEEE =
            List.of(List.of(16, 5, 10, 15), List.of(32, 8, 23, 127), List.of(64, 11, 52, 1023));

    /** The time of filling that leaves unwritten cells without any value. */
    private static final int FILL_NEVER = 1;

    /** Its message says why a dataset cannot be read, as the rest of a sentence that begins with its name. */
    static final class Unreadable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unreadable(String reason) {
            super(reason);
        }
    }

    static boolean holdsNumbers(Dataset data) {
        return storedType(data) instanceof FixedPoint || storedType(data) instanceof FloatingPoint;
    }

    /** h5py stores Booleans as an enumeration of integers. */
    private static DataType storedType(Dataset data) {
        return data.getDataType() instanceof EnumDataType named
                        && named.getEnumMapping().equals(Map.of(0, "FALSE", 1, "TRUE"))
                ? named.getBaseType()
                : data.getDataType();
    }

    /** jHDF goes by a type's size alone, and would misread any other. */
    static boolean isUsual(DataType type) {
        int bits = Byte.SIZE * type.getSize();
        if (type instanceof FloatingPoint real) {
            return real.getBitOffset() == 0
                    && IEEE.contains(List.of(
                            bits, (int) real.getExponentSize(), (int) real.getMantissaSize(), real.getExponentBias()));
        }
        return type instanceof FixedPoint whole && whole.getBitPrecision() == bits;
    }

    double[] numbers(String name, DatasetBase data) {
        if (!isUsual(storedType(data))) {
            throw new Unreadable("holds numbers of an unusual type");
        }
        Object flat = cells(name, data);
        return flat instanceof double[] plain
                ? plain
                : IntStream.range(0, Array.getLength(flat))
                        .mapToDouble(k -> ((Number) Array.get(flat, k)).doubleValue())
                        .toArray();
    }

    /** The addresses in a dataset of references. */
    long[] addresses(String name, DatasetBase data) {
        return (long[]) cells(name, data);
    }

    private Object cells(String name, DatasetBase data) {
        return storedType(data).fillData(bytes(name, data), new int[] {Math.toIntExact(data.getSize())}, storage);
    }

    private ByteBuffer bytes(String name, DatasetBase data) {
        boolean neverWritten = data instanceof ContiguousDatasetImpl && data.isEmpty();
        if (!neverWritten && !(data instanceof ChunkedDatasetBase)) {
            return data.getDataBuffer();
        }
        List<FillValueMessage> fills = data.getHeader().getMessagesOfType(FillValueMessage.class);
        byte[] whole = new byte[Math.toIntExact(data.getSizeInBytes())];
        fillValue(data, fills).ifPresent(cell -> {
            int size = data.getDataType().getSize();
            for (int at = 0; at < whole.length; at += size) {
                cell.get(0, whole, at, size);
            }
        });
        long written = data instanceof ChunkedDatasetBase chunked
                ? new Hdf5Chunks(storage, chunked).copyInto(whole, reading)
                : 0;
        if (written < whole.length) {
            if (fills.stream().anyMatch(fill -> fill.getFillValueWriteTime() == FILL_NEVER)) {
                throw new Unreadable("has cells that were never written, and no fill value for them");
            }
            reading.note(Excerpt.of(name) + " has cells that were never written. They hold its fill value.");
        }
        return ByteBuffer.wrap(whole);
    }

    /** Empty for the default, which is 0. */
    private static Optional<ByteBuffer> fillValue(DatasetBase data, List<FillValueMessage> fills) {
        return fills.stream()
                .filter(FillValueMessage::isFillValueDefined)
                .map(FillValueMessage::getFillValue)
                .findFirst()
                .or(() -> data.getHeader().getMessagesOfType(FillValueOldMessage.class).stream()
                        .map(FillValueOldMessage::getFillValue)
                        .findFirst())
                .filter(ByteBuffer::hasRemaining);
    }
}
