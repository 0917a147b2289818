package whittle.io.importing.format;

import io.jhdf.Constants;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.ImportSource;

/**
 * Puts the chunks of an HDF5 dataset in their places. jHDF 0.13 finds and decompresses them, but its own assembly
 * misplaces those of a dataset that can grow, and ignores checksums and the filters that a chunk was spared.
 */
final class Hdf5Chunks {
    private static final int FLETCHER_32 = 3;
    private static final long UNLIMITED = -1;

    private final HdfBackingStorage storage;
    private final ChunkedDatasetBase data;
    private final int[] shape;
    private final int[] chunkShape;
    private final int cellBytes;
    private final int chunkBytes;
    private final List<FilterInfo> filters;

    Hdf5Chunks(HdfBackingStorage storage, ChunkedDatasetBase data) {
        this.storage = storage;
        this.data = data;
        shape = data.getDimensions();
        chunkShape = data.getChunkDimensions();
        cellBytes = data.getDataType().getSize();
        chunkBytes = IntStream.of(chunkShape).reduce(cellBytes, Math::multiplyExact);
        filters = data.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(pipeline -> pipeline.getFilters().stream())
                .toList();
    }

    /** Copies the chunks that were written into the bytes of the whole dataset, and returns how many bytes they cover. */
    long copyInto(byte[] whole, ImportSource reading) {
        reading.requireRoom(3.0 * chunkBytes);
        long copied = 0;
        for (Chunk chunk : chunks()) {
            reading.checkCancelled();
            long[] corner = chunk.getChunkOffset();
            if (chunk.getAddress() != Constants.UNDEFINED_ADDRESS
                    && IntStream.range(0, shape.length).allMatch(axis -> corner[axis] < shape[axis])) {
                copied += copy(decoded(chunk), 0, whole, 0, corner, 0);
            }
        }
        return copied;
    }

    /** Copies the part of a chunk that lies inside the dataset. From and to count through the axes before this one. */
    private long copy(byte[] chunk, int from, byte[] whole, int to, long[] corner, int axis) {
        int count = (int) Math.min(chunkShape[axis], shape[axis] - corner[axis]);
        int source = from * chunkShape[axis];
        int target = to * shape[axis] + (int) corner[axis];
        if (axis == shape.length - 1) {
            System.arraycopy(chunk, source * cellBytes, whole, target * cellBytes, count * cellBytes);
            return (long) count * cellBytes;
        }
        long copied = 0;
        for (int k = 0; k < count; k++) {
            copied += copy(chunk, source + k, whole, target + k, corner, axis + 1);
        }
        return copied;
    }

    private Collection<Chunk> chunks() {
        DataLayoutMessage stored = data.getHeader().getMessageOfType(DataLayoutMessage.class);
        if (stored instanceof ChunkedDataLayoutMessage old) {
            return old.getBTreeAddress() == Constants.UNDEFINED_ADDRESS
                    ? List.of()
                    : BTreeV1.createDataBTree(storage, old.getBTreeAddress(), shape.length)
                            .getChunks();
        }
        ChunkedDataLayoutMessageV4 layout = (ChunkedDataLayoutMessageV4) stored;
        long address = layout.getAddress();
        if (address == Constants.UNDEFINED_ADDRESS) {
            return List.of();
        }
        // Chunks are numbered within the largest shape that the dataset may take, not within its present one.
        DatasetInfo largest = new DatasetInfo(chunkBytes, data.getMaxSize(), chunkShape);
        return switch (layout.getIndexingType()) {
            case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX -> new SingleChunkIndex(layout, largest).getAllChunks();
            case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX -> new ImplicitChunkIndex(address, largest).getAllChunks();
            case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX ->
                new FixedArrayIndex(storage, address, largest).getAllChunks();
            case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> alongUnlimitedAxis(address);
            default -> new BTreeIndex(storage, address, largest).getAllChunks();
        };
    }

    /** Where just one axis is unlimited, the chunks are numbered as if it came first. */
    private List<Chunk> alongUnlimitedAxis(long address) {
        long[] largest = data.getMaxSize();
        int[] order = IntStream.concat(
                        IntStream.range(0, shape.length).filter(axis -> largest[axis] == UNLIMITED),
                        IntStream.range(0, shape.length).filter(axis -> largest[axis] != UNLIMITED))
                .toArray();
        DatasetInfo reordered = new DatasetInfo(
                chunkBytes,
                IntStream.of(order).mapToLong(axis -> largest[axis]).toArray(),
                IntStream.of(order).map(axis -> chunkShape[axis]).toArray());
        Collection<Chunk> chunks = new ExtensibleArrayIndex(storage, address, reordered).getAllChunks();
        // jHDF loses count at a gap. The header's fifth length, after 12 bytes, is 1 more than the highest number in
        // use.
        int length = storage.getSizeOfLengths();
        if (chunks.size()
                != Utils.readBytesAsUnsignedLong(
                        storage.readBufferFromAddress(address + 12 + 4L * length, length), length)) {
            throw new Hdf5Cells.Unreadable("can grow, and has gaps between its chunks");
        }
        return chunks.stream()
                .<Chunk>map(chunk -> {
                    long[] corner = new long[order.length];
                    for (int k = 0; k < order.length; k++) {
                        corner[order[k]] = chunk.getChunkOffset()[k];
                    }
                    return new ChunkImpl(chunk.getAddress(), chunk.getSize(), corner, chunk.getFilterMask());
                })
                .toList();
    }

    private byte[] decoded(Chunk chunk) {
        ByteBuffer stored = storage.map(chunk.getAddress(), chunk.getSize());
        byte[] bytes = new byte[stored.remaining()];
        stored.get(bytes);
        for (int k = filters.size() - 1; k >= 0; k--) {
            if (!chunk.getFilterMask().get(k)) {
                bytes = filters.get(k).getId() == FLETCHER_32 ? verified(bytes) : undone(filters.get(k), bytes);
            }
        }
        if (bytes.length != chunkBytes) {
            throw new HdfException("a chunk has the wrong size");
        }
        return bytes;
    }

    private static byte[] undone(FilterInfo filter, byte[] bytes) {
        try {
            return FilterManager.getPipeline(List.of(filter)).decode(bytes);
        } catch (HdfException e) {
            throw new Hdf5Cells.Unreadable(
                    "is compressed by HDF5's filter " + filter.getId() + ", which could not be undone");
        }
    }

    /** The bytes before a final Fletcher-32 checksum, which sums big-endian pairs of bytes modulo 65535. */
    private static byte[] verified(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int at = 0; at < length; at += 2) {
            sum = (sum
                            + 256 * Byte.toUnsignedInt(bytes[at])
                            + (at + 1 < length ? Byte.toUnsignedInt(bytes[at + 1]) : 0))
                    % 0xFFFF;
            sumOfSums = (sumOfSums + sum) % 0xFFFF;
        }
        int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if ((stored & 0xFFFF) % 0xFFFF != sum || (stored >>> 16) % 0xFFFF != sumOfSums) {
            throw new Hdf5Cells.Unreadable("does not match its checksum");
        }
        return Arrays.copyOf(bytes, length);
    }
}
