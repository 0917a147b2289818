package whittle.io.importing.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.Excerpt;

/** Reads the text format that Octave's {@code save} writes by default, with a header before each variable. */
final class OctaveText implements TextFormat {
    private static final Pattern START = Pattern.compile("(?m)^[#%] name: .*+\\R[#%] type: ");
    private static final Pattern HEADER = Pattern.compile("[#%] (\\w++): ?(.*+)");

    @Override
    public boolean recognises(String text) {
        return text.contains(" type: ") && START.matcher(text).find();
    }

    @Override
    public List<NamedMatrix> read(String text, ImportSource reading) {
        reading.hold(24.0 * text.length());
        Deque<Block> blocks = new ArrayDeque<>();
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            Matcher header = HEADER.matcher(line);
            if (header.matches() && header.group(1).equals("name")) {
                blocks.add(new Block(header.group(2).strip(), number, new HashMap<>(), new ArrayList<>()));
            } else if (header.matches() && !blocks.isEmpty()) {
                blocks.getLast().headers.put(header.group(1), header.group(2).strip());
            } else if (!blocks.isEmpty() && !line.isBlank() && !line.startsWith("#")) {
                blocks.getLast().words.addAll(List.of(line.strip().split("\\s+", -1)));
            }
        }
        Walk walk = new Walk(blocks, reading, new ArrayList<>());
        while (!blocks.isEmpty()) {
            walk.collect(blocks.element().name, "", 0);
        }
        return walk.found;
    }

    /** One variable, or one member of a struct or cell, whose own members follow it. */
    private record Block(String name, int line, Map<String, String> headers, List<String> words) {
        String type() {
            return headers.getOrDefault("type", "").replaceFirst("^(global )?(float |u?int\\d+ )?", "");
        }

        int size(String key) {
            return Integer.parseInt(headers.getOrDefault(key, ""));
        }

        int[] axes() {
            return headers.containsKey("ndims")
                    ? words.stream()
                            .limit(size("ndims"))
                            .mapToInt(Integer::parseInt)
                            .toArray()
                    : new int[] {size("rows"), size("columns")};
        }

        double[] numbers() {
            return words.stream()
                    .skip(headers.containsKey("ndims") ? size("ndims") : 0)
                    .mapToDouble(word ->
                            Double.parseDouble(word.replace("Inf", "Infinity").replace("NA", "NaN")))
                    .toArray();
        }
    }

    private record Walk(Deque<Block> blocks, ImportSource reading, List<NamedMatrix> found) {
        void collect(String name, String group, int depth) {
            WorkspaceVariables.requireShallow(depth, reading);
            Block block = blocks.remove();
            try {
                if (block.type().endsWith("struct") || block.type().equals("cell")) {
                    members(block, name, group, depth);
                } else if (!reading.ignores(name) || !reading.ignores(group)) {
                    value(block, name, depth)
                            .ifPresent(matrix -> found.add(matrix.within(group).fromMatlab()));
                }
            } catch (NumberFormatException | IndexOutOfBoundsException | NoSuchElementException e) {
                throw reading.error(
                        "line " + block.line,
                        "Octave's variable " + Excerpt.of(name) + " is cut off or damaged. Save it again.");
            }
        }

        // A field of an array of structs is stored as a cell.
        private void members(Block block, String name, String group, int depth) {
            boolean cell = block.type().equals("cell");
            int count = cell ? IntStream.of(block.axes()).reduce(1, (a, b) -> a * b) : block.size("length");
            for (int k = 0; k < count; k++) {
                collect(
                        cell ? name : blocks.element().name,
                        cell ? WorkspaceVariables.member(group, count, k) : (name + " " + group).strip(),
                        depth + 1);
            }
        }

        private Optional<NamedMatrix> value(Block block, String name, int depth) {
            String type = block.type();
            if (type.endsWith("string")) {
                WorkspaceVariables.skipText(name, reading);
                return Optional.empty();
            }
            if (!type.matches("scalar|bool|(double_)?range|(null_|(sparse )?(bool )?|diagonal |permutation )matrix")) {
                WorkspaceVariables.skip(name, "is of Octave's type " + Excerpt.of(type), reading);
                return Optional.empty();
            }
            double[] numbers = block.numbers();
            // A range is its first value, its limit and its step.
            int[] axes = type.endsWith("range")
                    ? new int[] {1, (int) Math.floor((numbers[1] - numbers[0]) / numbers[2] + 1e-10) + 1}
                    : type.startsWith("permutation")
                            ? new int[] {numbers.length, numbers.length}
                            : type.endsWith("matrix") ? block.axes() : new int[] {1, 1};
            // Octave fills a field that only some structs have with [].
            if ((depth > 0 && IntStream.of(axes).anyMatch(size -> size == 0))
                    || !WorkspaceVariables.admit(
                            name, IntStream.of(axes).asLongStream().toArray(), reading)) {
                return Optional.empty();
            }
            return Optional.of(NamedMatrix.ofArray(
                    name,
                    axes,
                    cells(block, numbers, axes),
                    block.headers.containsKey("ndims"),
                    true,
                    reading.source() + ", line " + block.line));
        }

        private static IntToDoubleFunction cells(Block block, double[] numbers, int[] axes) {
            int columns = axes[1];
            String type = block.type();
            if (type.endsWith("range")) {
                return cell -> numbers[0] + cell * numbers[2];
            }
            if (type.startsWith("diagonal")) {
                return cell -> cell / columns == cell % columns ? numbers[cell % columns] : 0;
            }
            if (type.startsWith("permutation")) {
                boolean byColumn = block.headers.getOrDefault("orient", "").equals("c");
                return cell -> numbers[byColumn ? cell % columns : cell / columns] - 1
                                == (byColumn ? cell / columns : cell % columns)
                        ? 1
                        : 0;
            }
            if (type.startsWith("sparse")) {
                double[][] cells = new double[axes[0]][columns];
                for (int k = 0; k < 3 * block.size("nnz"); k += 3) {
                    cells[(int) numbers[k] - 1][(int) numbers[k + 1] - 1] = numbers[k + 2];
                }
                return cell -> cells[cell / columns][cell % columns];
            }
            if (numbers.length != IntStream.of(axes).reduce(1, (a, b) -> a * b)) {
                throw new IndexOutOfBoundsException(numbers.length);
            }
            return cell -> numbers[cell];
        }
    }
}
