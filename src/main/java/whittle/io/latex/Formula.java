package whittle.io.latex;

/**
 * A formula that is safe to typeset.
 *
 * @param tex written anew from the allowed commands, with every argument in braces, and without the dollar signs
 * @param plain its look in Unicode, for where nothing is typeset
 */
public record Formula(String tex, String plain) {
    static final Formula EMPTY = new Formula("", "");

    Formula then(Formula next) {
        // A blank keeps a letter from joining the name of a command before it.
        boolean joins = tex.matches(".*\\\\[a-zA-Z]+") && next.tex.matches("[a-zA-Z].*");
        return new Formula(tex + (joins ? " " : "") + next.tex, plain + next.plain);
    }
}
