package whittle.io.importing.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.formula.Spelling;

/** What each axis of an array counts, in order. */
public record ArrayAxes(List<Kind> order) {
    /** What an axis can count. */
    public enum Kind {
        ARM,
        ACTION,
        STATE,
        NEXT,
        OBSERVATION
    }

    /**
     * The axes that a flag names.
     *
     * @throws InvalidInputException unless it is a list such as action,state,next
     */
    public static ArrayAxes parse(String text) {
        List<String> known = Stream.of(Kind.values()).map(ArrayAxes::word).toList();
        List<Kind> order = new ArrayList<>();
        for (String word : text.strip().split("\\s*,\\s*", -1)) {
            if (!known.contains(word)) {
                throw new InvalidInputException(Excerpt.of(word) + " is no axis. " + Spelling.advice(word, known));
            }
            order.add(Kind.values()[known.indexOf(word)]);
        }
        if (Set.copyOf(order).size() < order.size() || !order.contains(Kind.STATE)) {
            throw new InvalidInputException(
                    "the axes " + text + " must have state, and none twice. The state after a move is called next.");
        }
        return new ArrayAxes(order);
    }

    static List<ArrayAxes> list(String texts) {
        return Stream.of(texts.split(" ", -1)).map(ArrayAxes::parse).toList();
    }

    private static String word(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return order.stream().map(ArrayAxes::word).collect(Collectors.joining(","));
    }

    /** As the window shows it. */
    public String words() {
        return toString().replace(",", " × ");
    }

    boolean has(Kind kind) {
        return order.contains(kind);
    }

    /** Whether the axes that both have come in the same order. */
    boolean agreesWith(ArrayAxes other) {
        return order.stream()
                .filter(other::has)
                .toList()
                .equals(other.order.stream().filter(this::has).toList());
    }

    /** The axes of an array that count: all, or else those longer than 1. */
    static int[] counted(NamedMatrix array, int wanted) {
        int[] shape = array.shape();
        return IntStream.range(0, shape.length)
                .filter(axis -> shape.length == wanted || shape[axis] > 1)
                .toArray();
    }

    boolean matchesRankOf(NamedMatrix array) {
        return counted(array, order.size()).length == order.size();
    }

    /** The length of an axis in an array of this rank; 1 if there is no such axis. */
    int size(NamedMatrix array, Kind kind) {
        return has(kind) ? array.shape()[counted(array, order.size())[order.indexOf(kind)]] : 1;
    }

    /** Whether an arm could have as many actions, if they are counted, and as many next states as states. */
    boolean fits(NamedMatrix array) {
        return matchesRankOf(array)
                && (!has(Kind.ACTION) || (size(array, Kind.ACTION) >= 2 && size(array, Kind.ACTION) <= Limits.ACTIONS))
                && (!has(Kind.NEXT) || size(array, Kind.NEXT) == size(array, Kind.STATE));
    }

    /** For each arm, its matrix under one action: a row for each state, or one row of them if there is no further axis. */
    List<Matrix> pages(NamedMatrix array, int action) {
        int[] counted = counted(array, order.size());
        // The extra last slot takes the position on any axis that this array does not have.
        int[] place = new int[array.shape().length + 1];
        ToIntFunction<Kind> axis = kind -> has(kind) ? counted[order.indexOf(kind)] : place.length - 1;
        Kind across = has(Kind.NEXT) ? Kind.NEXT : Kind.OBSERVATION;
        int rows = axis.applyAsInt(Kind.STATE);
        int columns = axis.applyAsInt(across);
        place[axis.applyAsInt(Kind.ACTION)] = action;
        List<Matrix> pages = new ArrayList<>();
        for (int arm = 0, arms = size(array, Kind.ARM); arm < arms; arm++) {
            place[axis.applyAsInt(Kind.ARM)] = arm;
            Matrix page = Matrix.of(size(array, Kind.STATE), size(array, across), (i, j) -> {
                place[rows] = i;
                place[columns] = j;
                return array.at(place);
            });
            pages.add(has(across) ? page : page.transposed());
        }
        return pages;
    }

    /** Whether the matrix of every arm under every action passes a test. */
    boolean allPages(NamedMatrix array, Predicate<Matrix> test) {
        return IntStream.range(0, size(array, Kind.ACTION))
                .allMatch(action -> pages(array, action).stream().allMatch(test));
    }

    /** Whether other arrays of the source should count their arms along the last axis too. */
    boolean armsLast(NamedMatrix array) {
        return has(Kind.ARM) ? order.indexOf(Kind.ARM) == order.size() - 1 : array.armsLast();
    }
}
