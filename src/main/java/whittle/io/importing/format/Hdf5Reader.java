package whittle.io.importing.format;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.object.message.Message;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.RoleName;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;

/** Reads HDF5 through jHDF: MATLAB's version 7.3, with its structs, cells and sparse matrices, and plain datasets. */
final class Hdf5Reader implements Format {
    private static final String MATLAB = "MATLAB 7.3";
    private static final String SIGNATURE = "\u0089HDF";
    private static final String UNKNOWN = "is stored in a way that could not be read";

    @Override
    public boolean recognises(String head) {
        // A block of the writer's own, of 512 bytes or a larger power of 2, may come first.
        return head.startsWith(MATLAB)
                || head.startsWith(SIGNATURE)
                || IntStream.iterate(512, at -> at < head.length(), at -> 2 * at)
                        .anyMatch(at -> head.startsWith(SIGNATURE + "\r\n", at));
    }

    @Override
    public List<NamedMatrix> read(Path file, InputStream in, long size, ImportSource reading) throws IOException {
        reading.hold((double) size);
        byte[] bytes = in.readAllBytes();
        // A copy made by h5py would lose the mark that MATLAB's axes are reversed.
        String remedy = new String(bytes, 0, Math.min(bytes.length, MATLAB.length()), StandardCharsets.ISO_8859_1)
                        .equals(MATLAB)
                ? "If MATLAB reads it, save it with -v7."
                : "If h5py reads it, copy the matrices to a new file as plain datasets: "
                        + "new.create_dataset(name, data=old[name][()], dtype=float).";
        try (HdfFile hdf = open(bytes, reading)) {
            Walk walk = new Walk(hdf, reading, remedy);
            walk.attributes("/", hdf);
            walk.members("", hdf, 0);
            return walk.found;
        } catch (InvalidInputException | CancellationException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            throw new InvalidInputException(reading.source() + ": its list of contents " + UNKNOWN + ". " + remedy, e);
        }
    }

    private static HdfFile open(byte[] bytes, ImportSource reading) {
        try {
            // From memory, so that no link can lead to another file.
            HdfFile hdf = HdfFile.fromBytes(bytes);
            if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > bytes.length) {
                throw new EOFException();
            }
            return hdf;
        } catch (IOException | RuntimeException e) {
            throw reading.damaged("an HDF5 or MATLAB 7.3 file", e);
        }
    }

    /** One pass through a file, in which whatever cannot be read fails alone. */
    private static final class Walk {
        private final HdfFile file;
        private final ImportSource reading;
        private final String remedy;
        private final Hdf5Cells cells;
        private final List<NamedMatrix> found = new ArrayList<>();
        /** The addresses from the root to the present node. A link or a reference may lead back to one of them. */
        private final Set<Long> path = new HashSet<>();

        Walk(HdfFile file, ImportSource reading, String remedy) {
            this.remedy = remedy;
            this.file = file;
            this.reading = reading;
            cells = new Hdf5Cells(file.getHdfBackingStorage(), reading);
            path.add(file.getAddress());
        }

        private Map<String, OptionalLong> links(Node group) {
            return Hdf5Links.of(file.getHdfBackingStorage(), group.getAddress());
        }

        void members(String group, Node node, int depth) {
            links(node).forEach((name, address) -> {
                // MATLAB keeps the elements of cells in #refs#.
                if (!name.startsWith("#")) {
                    visit(name, group, address, depth);
                }
            });
        }

        private void visit(String name, String group, OptionalLong address, int depth) {
            reading.hold(256);
            if (address.isEmpty() || path.contains(address.getAsLong())) {
                unreadable(name, group, "is a link");
                return;
            }
            path.add(address.getAsLong());
            try {
                collect(name, group, file.getNodeByAddress(address.getAsLong()), depth);
            } catch (InvalidInputException | CancellationException e) {
                throw e;
            } catch (RuntimeException | StackOverflowError e) {
                unreadable(name, group, e instanceof Hdf5Cells.Unreadable ? String.valueOf(e.getMessage()) : UNKNOWN);
            } finally {
                path.remove(address.getAsLong());
            }
        }

        private boolean isWanted(String name, String group) {
            return !reading.ignores(name) || !reading.ignores(group);
        }

        /** Leaving out a matrix of the model would change the model. Anything else is passed over. */
        private void unreadable(String name, String group, String reason) {
            if (!isWanted(name, group)) {
                return;
            }
            if ((RoleName.parse(name).isPresent() && !RoleName.isActionCosts(name)) || name.equals(reading.wanted())) {
                throw reading.error(Excerpt.of(name) + (group.isEmpty() ? "" : " of " + Excerpt.of(group)) + " "
                        + reason + ". " + remedy);
            }
            WorkspaceVariables.skip(name, reason, reading);
        }

        private void collect(String name, String group, Node node, int depth) {
            if (depth > ImportSource.MOST_NESTING) {
                throw new Hdf5Cells.Unreadable("is nested deeper than the limit of " + ImportSource.MOST_NESTING);
            }
            if (attribute(node, "OCTAVE_NEW_FORMAT").isPresent()) {
                throw reading.error(
                        "it is in Octave's own HDF5 format, which stores arrays transposed. Save it with -v7 or -text.");
            }
            attributes(name, node);
            if (node instanceof Group && attribute(node, "MATLAB_sparse").isEmpty()) {
                members((name + " " + group).strip(), node, depth + 1);
            } else if (isWanted(name, group)) {
                if (node instanceof Group) {
                    sparse(name, group, node);
                } else if (node instanceof DatasetBase data) {
                    dataset(name, group, data, depth);
                } else {
                    WorkspaceVariables.skip(name, "is a type, not a dataset", reading);
                }
            }
        }

        /** Settings such as the discount are often kept in attributes. */
        void attributes(String owner, Node node) {
            if (!reading.wanted().isEmpty()) {
                return;
            }
            Optional<Map<String, Attribute>> all = attributesOf(node);
            if (all.isEmpty()) {
                reading.note("skipped the attributes of " + Excerpt.of(owner) + ", which could not be read.");
            }
            new TreeMap<>(all.orElse(Map.of())).forEach((name, attribute) -> {
                if (RoleName.exactly(name).isPresent()
                        && Hdf5Cells.isUsual(attribute.getDataType())
                        && attribute.getData() instanceof Number number) {
                    found.add(new NamedMatrix(
                            name,
                            List.of(Matrix.vector(number.doubleValue())),
                            WorkspaceVariables.origin(name, reading)));
                } else if (!name.matches("MATLAB_.*|H5PATH")) {
                    WorkspaceVariables.skip(name, "is an attribute", reading);
                }
            });
        }

        private static Optional<Map<String, Attribute>> attributesOf(Node node) {
            try {
                return Optional.of(node.getAttributes());
            } catch (HdfException e) {
                return Optional.empty();
            }
        }

        private static Optional<Object> attribute(Node node, String name) {
            return attributesOf(node).map(all -> all.get(name)).map(Attribute::getData);
        }

        private void dataset(String name, String group, DatasetBase data, int depth) {
            // jHDF takes a pointer to a shared type or fill value for the thing itself.
            if (data.getHeader().getMessages().stream().anyMatch(Message::isMessageShared)) {
                throw new Hdf5Cells.Unreadable("shares its type or layout with other datasets");
            }
            // They say in which order its axes are.
            if (attributesOf(data).isEmpty()) {
                throw new Hdf5Cells.Unreadable("has attributes that could not be read");
            }
            String kind = attribute(data, "MATLAB_class").map(String::valueOf).orElse("");
            if (attribute(data, "MATLAB_empty").isPresent() || data.getSize() == 0) {
                if (depth == 0) {
                    WorkspaceVariables.skip(name, "is empty", reading);
                }
            } else if (kind.equals("char") || isText(data.getDataType())) {
                WorkspaceVariables.skipText(name, reading);
            } else if (data.getDataType() instanceof Reference) {
                // The elements of a cell, or the field of an array of structs.
                reading.holdCells(1, (double) data.getSize());
                long[] addresses = cells.addresses(name, data);
                for (int k = 0; k < addresses.length; k++) {
                    visit(
                            name,
                            WorkspaceVariables.member(group, addresses.length, k),
                            OptionalLong.of(addresses[k]),
                            depth + 1);
                }
            } else if (!Hdf5Cells.holdsNumbers(data) || !kind.matches("|double|single|logical|u?int\\d+")) {
                if (kind.isEmpty()) {
                    unreadable(name, group, "does not hold real numbers");
                } else {
                    WorkspaceVariables.skip(name, "does not hold real numbers", reading);
                }
            } else if (WorkspaceVariables.admit(name, data.getDimensionsAsLong(), reading)) {
                // MATLAB writes its axes in reverse.
                boolean matlab = !kind.isEmpty();
                int[] stored = data.getDimensions();
                double[] values = cells.numbers(name, data);
                found.add(NamedMatrix.ofArray(
                                name,
                                IntStream.range(0, stored.length)
                                        .map(k -> stored[matlab ? stored.length - 1 - k : k])
                                        .toArray(),
                                cell -> values[cell],
                                matlab,
                                matlab,
                                WorkspaceVariables.origin(name, reading))
                        .within(group));
            }
        }

        private static boolean isText(DataType type) {
            return type instanceof StringData
                    || (type instanceof VariableLength varying && varying.isVariableLengthString());
        }

        private void sparse(String name, String group, Node parts) {
            double[] starts = part(parts, "jc");
            int rows = ((Number) attribute(parts, "MATLAB_sparse").orElseThrow()).intValue();
            if (WorkspaceVariables.admit(name, new long[] {rows, starts.length - 1}, reading)) {
                double[] values = part(parts, "data");
                double[] columns = SparseArchive.expanded(starts, values.length);
                double[] places = part(parts, "ir");
                double[][] dense = new double[rows][starts.length - 1];
                for (int k = 0; k < values.length; k++) {
                    dense[(int) places[k]][(int) columns[k]] = values[k];
                }
                found.add(new NamedMatrix(name, List.of(Matrix.of(dense)), WorkspaceVariables.origin(name, reading))
                        .within(group)
                        .fromMatlab());
            }
        }

        // A matrix of zeros has no entries to store.
        private double[] part(Node parts, String name) {
            OptionalLong address = links(parts).getOrDefault(name, OptionalLong.empty());
            if (address.isEmpty() || !(file.getNodeByAddress(address.getAsLong()) instanceof DatasetBase data)) {
                return new double[0];
            }
            reading.holdCells(1, (double) data.getSize());
            return cells.numbers(name, data);
        }
    }
}
