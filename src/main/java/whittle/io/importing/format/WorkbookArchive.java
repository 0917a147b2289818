package whittle.io.importing.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import whittle.io.importing.matrix.ImportSource;

/** Checks the zip archive of an .xlsx workbook for damage and size, and opens it for the workbook library. */
final class WorkbookArchive {
    /** The type of a cell that holds a date as ISO 8601 text, which the workbook library refuses. */
    private static final Pattern ISO_DATE = Pattern.compile("(<(?:\\w++:)?c\\s[^<>]*?\\bt=)[\"']d[\"']");

    private static final Pattern MERGED =
            Pattern.compile("<(?:\\w++:)?mergeCell\\s[^<>]*?\\bref=[\"']([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})");

    private static final int BLOCK = 1 << 16;

    private final ZipFile zip;
    private final ImportSource reading;
    private final Set<String> withIsoDates = new HashSet<>();
    private final Set<String> withMergedCells = new HashSet<>();
    private final boolean awaitsCalculation;

    WorkbookArchive(ZipFile zip, ImportSource reading) throws IOException {
        this.zip = zip;
        this.reading = reading;
        List<? extends ZipEntry> entries = Collections.list(zip.entries());
        ZipEntry book = entries.stream()
                .filter(entry -> entry.getName().matches(".*workbook\\d*\\.xml"))
                .findFirst()
                .orElseThrow(() -> reading.error("this archive is neither .xlsx nor .npz. Save it as one, or as CSV."));
        double declared =
                entries.stream().mapToDouble(entry -> (double) entry.getSize()).sum();
        reading.requireUnpackedSize(declared);
        reading.hold(declared);
        for (ZipEntry entry : entries) {
            inspect(entry);
        }
        String about = bytesAsText(book);
        if (about.contains("purl.oclc.org/ooxml")) {
            throw reading.error(
                    "it is a Strict Open XML workbook, which cannot be read. Save it as an Excel Workbook (.xlsx), or as CSV.");
        }
        awaitsCalculation = about.matches("(?s).*fullCalcOnLoad=\"(1|true)\".*");
    }

    // The limits rest on the declared sizes, and the workbook library checks neither those nor the checksums.
    private void inspect(ZipEntry entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            String text = "";
            for (long left = entry.getSize(); left > 0; left -= BLOCK) {
                // With the end of the block before, since the mark may lie across the two.
                text = text.substring(Math.max(0, text.length() - 8))
                        + new String(in.readNBytes((int) Math.min(left, BLOCK)), StandardCharsets.ISO_8859_1);
                if (text.contains("t=\"d\"") || text.contains("t='d'")) {
                    withIsoDates.add(entry.getName());
                }
                if (text.contains("mergeCell")) {
                    withMergedCells.add(entry.getName());
                }
            }
            if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("wrong size or checksum");
            }
        }
    }

    /** A program that writes formulas without calculating them stores 0 for each, and asks Excel to calculate on opening. */
    boolean awaitsCalculation() {
        return awaitsCalculation;
    }

    /** The workbook library does not read these, so the sheet's part is found by its relationship and searched. */
    List<CellRangeAddress> mergedRanges(Sheet sheet) throws IOException {
        Pattern target = Pattern.compile(
                "<(?=[^<>]*\\bId=[\"']" + Pattern.quote(sheet.getId()) + "[\"'])[^<>]*\\bTarget=[\"']/?([^\"']+)");
        for (ZipEntry entry : withMergedCells.isEmpty() ? List.<ZipEntry>of() : Collections.list(zip.entries())) {
            Matcher part =
                    target.matcher(entry.getName().matches(".*workbook\\d*\\.xml\\.rels") ? bytesAsText(entry) : "");
            for (String name : part.find() ? withMergedCells : Set.<String>of()) {
                if (("/" + name).endsWith("/" + part.group(1))) {
                    return MERGED.matcher(bytesAsText(zip.getEntry(name)))
                            .results()
                            .map(range -> CellRangeAddress.valueOf(range.group(1)))
                            .toList();
                }
            }
        }
        return List.of();
    }

    /** Opens the file, or else a copy in memory in which the ISO dates are cells of text. */
    ReadableWorkbook open() throws IOException {
        // Styles are optional, but the library fails if it is asked for those that are missing.
        ReadingOptions options = new ReadingOptions(
                zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles[^/]*\\.xml")), true);
        if (withIsoDates.isEmpty()) {
            return new ReadableWorkbook(new File(zip.getName()), options);
        }
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(copy)) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                reading.checkCancelled();
                reading.requireRoom(3.0 * entry.getSize());
                String text = bytesAsText(entry);
                if (withIsoDates.contains(entry.getName())) {
                    text = ISO_DATE.matcher(text).replaceAll("$1\"str\"");
                }
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(text.getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return new ReadableWorkbook(new ByteArrayInputStream(copy.toByteArray()), options);
    }

    /** One character for each byte, so that any content can be written back unchanged. */
    private String bytesAsText(ZipEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }
}
