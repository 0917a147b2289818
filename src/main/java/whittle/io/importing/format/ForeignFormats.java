package whittle.io.importing.format;

import java.util.List;
import java.util.regex.Pattern;
import whittle.io.importing.matrix.ImportSource;

/** Recognises the data files of other programs by their first bytes, and refuses each with the line that converts it. */
final class ForeignFormats {
    private record Foreign(String name, String signature, String program, String line) {}

    private static final String PANDAS = "Python, after import pandas";

    private static final List<Foreign> KNOWN = List.of(
            new Foreign(
                    "a Stata file",
                    "<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01",
                    PANDAS,
                    "pandas.read_stata(%s).to_csv(\"log.csv\", index=False)"),
            new Foreign(
                    "an SPSS file",
                    "\\$FL[23]@",
                    "R",
                    "write.csv(haven::read_sav(%s), \"log.csv\", row.names = FALSE)"),
            new Foreign(
                    "a SAS file",
                    "\\x00{12}\\xC2\\xEA\\x81\\x60",
                    PANDAS,
                    "pandas.read_sas(%s).to_csv(\"log.csv\", index=False)"),
            new Foreign(
                    "a SAS transport file",
                    "HEADER RECORD\\*{7}LIB",
                    PANDAS,
                    "pandas.read_sas(%s).to_csv(\"log.csv\", index=False)"),
            new Foreign(
                    "an R workspace (.RData)",
                    "RD[XAB][23]\\n",
                    "R",
                    "write.csv(get(load(%s)[1]), \"log.csv\", row.names = FALSE)"),
            new Foreign(
                    "an R object (.rds)",
                    "X\\n\\x00\\x00\\x00[\\x02\\x03]",
                    "R",
                    "write.csv(readRDS(%s), \"log.csv\", row.names = FALSE)"),
            new Foreign(
                    "a Parquet file",
                    "PAR1[\\x00-\\x08\\x15]",
                    PANDAS,
                    "pandas.read_parquet(%s).to_csv(\"log.csv\", index=False)"),
            new Foreign(
                    "a Feather file",
                    "ARROW1\\x00|FEA1\\x00",
                    PANDAS,
                    "pandas.read_feather(%s).to_csv(\"log.csv\", index=False)"));

    /** R also packs its files with bzip2 and xz, which hide what is inside. */
    private static final Pattern PACKED = Pattern.compile("BZh[1-9]1AY&SY|\\xFD7zXZ");

    private ForeignFormats() {}

    /** The head has one character for each byte. */
    static void refuse(String head, ImportSource reading) {
        String name = reading.source();
        boolean packed = PACKED.matcher(head).lookingAt();
        String content = packed && name.matches("(?i).*\\.(rda|rdata)")
                ? "RDX3\n"
                : packed && name.matches("(?i).*\\.rds") ? "X\n\0\0\0\3" : head;
        for (Foreign format : KNOWN) {
            if (Pattern.compile(format.signature).matcher(content).lookingAt()) {
                throw reading.error("it is " + format.name + ", which cannot be read. Convert it to CSV in "
                        + format.program + ": " + format.line.replace("%s", "\"" + name + "\""));
            }
        }
        if (packed) {
            throw reading.error("it is packed with bzip2 or xz. Unpack it, or pack it with gzip.");
        }
    }
}
