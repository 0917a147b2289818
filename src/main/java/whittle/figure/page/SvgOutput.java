package whittle.figure.page;

import java.awt.RenderingHints;
import java.io.IOException;
import java.io.OutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Pen;
import whittle.model.Numbers;

/** Writes a figure as an SVG in which text can still be edited. */
final class SvgOutput {
    private static final String NAMESPACE = "http://www.w3.org/2000/svg";

    private SvgOutput() {}

    static void write(Figure figure, Page page, OutputStream out) throws IOException {
        Document document = emptyDocument();
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setPrecision(3);
        SVGGraphics2D g = new SVGGraphics2D(context, false);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        page.draw(figure, g);
        Element root = g.getRoot();
        root.setAttribute("width", Numbers.exact(page.width()) + "mm");
        root.setAttribute("height", Numbers.exact(page.height()) + "mm");
        root.setAttribute(
                "viewBox",
                "0 0 " + Numbers.fixed(page.widthInPoints(), 3) + " " + Numbers.fixed(page.heightInPoints(), 3));
        NodeList texts = root.getElementsByTagName("text");
        for (int i = 0; i < texts.getLength(); i++) {
            Element text = (Element) texts.item(i);
            text.setTextContent(Pen.printable(text.getTextContent()));
            // A reader without the bundled font should get one like it.
            text.setAttribute(
                    "font-family",
                    page.look().serif()
                            ? "'Liberation Serif', 'Times New Roman', Times, serif"
                            : "Inter, Helvetica, Arial, sans-serif");
        }
        Element description = document.createElementNS(NAMESPACE, "desc");
        description.setTextContent(Pen.printable(String.join("; ", figure.provenance())));
        root.insertBefore(description, root.getFirstChild());
        // Batik's own writer adds a document type, which makes strict readers fetch it from the web.
        try {
            Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.ENCODING, "UTF-8");
            writer.transform(new DOMSource(root), new StreamResult(out));
        } catch (TransformerException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Document emptyDocument() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation()
                    .createDocument(NAMESPACE, "svg", null);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
