package whittle.io.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Breaks a label into lines: at blanks, and within a word only if it is too long. A formula stays whole. */
public record LineBreaks(ToDoubleFunction<String> width) {
    public List<String> lines(String text, double room, double longestWord) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : words(text, longestWord)) {
            if (!line.isEmpty() && width.applyAsDouble((line + word).strip()) > room) {
                lines.add(line.strip());
                line = "";
            }
            line += word;
        }
        lines.add(line.strip());
        return lines;
    }

    private List<String> words(String text, double longest) {
        List<String> words = new ArrayList<>();
        String word = "";
        for (String unit : Maths.units(text)) {
            if (!word.isEmpty()
                    && !unit.equals(" ")
                    && (word.endsWith(" ") || width.applyAsDouble(word + unit) > longest)) {
                words.add(word);
                word = "";
            }
            word += unit;
        }
        words.add(word);
        return words;
    }
}
