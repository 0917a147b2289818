package whittle.figure.page;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Fonts;
import whittle.model.Version;

/** Writes a figure as a one-page vector PDF, with its fonts embedded. */
final class PdfOutput {
    private PdfOutput() {}

    static void write(Figure figure, Page page, OutputStream out) throws IOException {
        write(figure, page, g -> page.draw(figure, g), out);
    }

    /** With only what this drawing puts on the page. */
    static void write(Figure figure, Page page, Consumer<Graphics2D> drawing, OutputStream out) throws IOException {
        float width = (float) page.widthInPoints();
        float height = (float) page.heightInPoints();
        try (PDDocument document = new PDDocument();
                BundledFonts fonts = new BundledFonts()) {
            PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, width, height);
            g.setFontTextDrawer(fonts);
            g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            drawing.accept(g);
            g.dispose();
            PDPage sheet = new PDPage(new PDRectangle(width, height));
            document.addPage(sheet);
            try (PDPageContentStream content = new PDPageContentStream(document, sheet)) {
                content.drawForm(g.getXFormObject());
            }
            document.getDocumentInformation().setCreator("Whittle Workbench " + Version.current());
            document.getDocumentInformation().setSubject(String.join("; ", figure.provenance()));
            document.save(out);
        }
    }

    /** Embeds the faces that are used. Text in any other font becomes outlines. */
    private static final class BundledFonts extends PdfBoxGraphics2DFontTextDrawer {
        private final Map<String, PDFont> loaded = new HashMap<>();

        @Override
        protected boolean hasDynamicFontMapping() {
            return true;
        }

        @Override
        protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv env) throws IOException {
            String file = Fonts.file(font).orElse(null);
            if (file == null) {
                return null;
            }
            if (!loaded.containsKey(file)) {
                try (InputStream in = Fonts.open(file)) {
                    loaded.put(file, PDType0Font.load(env.getDocument(), in));
                }
            }
            return loaded.get(file);
        }
    }
}
