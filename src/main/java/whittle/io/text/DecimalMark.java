package whittle.io.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.text.Normalizer;

/** Reads numbers with a decimal point or a decimal comma. The other mark may then group thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST = 1100;

    private final char decimal;
    private final char grouping;

    DecimalMark(char decimal, char grouping) {
        this.decimal = decimal;
        this.grouping = grouping;
    }

    /** The decimal, percentage or fraction written this way; NaN if it is none, and infinite if it is too large. */
    public double read(String text) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        String plain = plain(text);
        int slash = plain.indexOf('/');
        if (slash >= 0) {
            double denominator = decimal(plain.substring(slash + 1), 0);
            return denominator == 0 || Double.isInfinite(denominator)
                    ? Double.NaN
                    : decimal(plain.substring(0, slash), 0) / denominator;
        }
        return plain.endsWith("%") ? decimal(plain.substring(0, plain.length() - 1), 2) : decimal(plain, 0);
    }

    /** Replaces the look-alikes that word processors and input methods put for digits, signs and spaces. */
    private static String plain(String text) {
        int ascii = 0;
        while (ascii < text.length() && text.charAt(ascii) < 128) {
            ascii++;
        }
        if (ascii == text.length()) {
            return text.strip();
        }
        StringBuilder out = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            int type = Character.getType(c);
            if (c == '\u2212' || type == Character.DASH_PUNCTUATION) {
                out.append('-');
            } else if (type == Character.SPACE_SEPARATOR) {
                out.append(' ');
            } else if (c == '\u2019') {
                out.append('\'');
            } else if (c >= '\uFF01' && c <= '\uFF5E') {
                out.append(Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC));
            } else if (type != Character.FORMAT) {
                out.append(c);
            }
        }
        return out.toString().strip();
    }

    private double decimal(String padded, int shift) {
        String text = padded.strip();
        StringBuilder out = new StringBuilder(text.length());
        int at = copySign(text, 0, out);
        int first = at;
        at = copyDigits(text, at, out);
        int digits = at - first;
        if (digits >= 1 && digits <= 3 && text.charAt(first) != '0' && at < text.length()) {
            char separator = text.charAt(at);
            while ((separator == grouping || separator == ' ' || separator == '\'') && has(text, at, separator)) {
                int end = copyDigits(text, at + 1, out);
                if (end != at + 4) {
                    return Double.NaN;
                }
                at = end;
            }
        }
        if (has(text, at, decimal)) {
            int end = copyDigits(text, at + 1, out.append('.'));
            digits += end - at - 1;
            at = end;
        }
        if (has(text, at, 'e') || has(text, at, 'E')) {
            int start = copySign(text, at + 1, out.append('e'));
            at = copyDigits(text, start, out);
            if (at == start || at - start > 6) {
                return Double.NaN;
            }
        }
        if (digits == 0 || at < text.length()) {
            return Double.NaN;
        }
        // Moving the point keeps 33.3% the same double as 0.333, which dividing by 100 does not.
        return NumberInput.parseDouble(
                shift == 0
                        ? out.toString()
                        : new BigDecimal(out.toString())
                                .scaleByPowerOfTen(-shift)
                                .toString(),
                true);
    }

    private static boolean has(String text, int at, char c) {
        return at < text.length() && text.charAt(at) == c;
    }

    private static int copySign(String text, int at, StringBuilder out) {
        if (has(text, at, '-') || has(text, at, '+')) {
            out.append(text.charAt(at));
            return at + 1;
        }
        return at;
    }

    private static int copyDigits(String text, int from, StringBuilder out) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            out.append(text.charAt(at++));
        }
        return at;
    }
}
