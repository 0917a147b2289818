package whittle.figure.page;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import whittle.figure.draw.Figure;

/** Writes a figure as a PNG that records its resolution, so that other programs place it at the size chosen. */
final class PngOutput {
    private static final String FORMAT = "javax_imageio_png_1.0";

    private PngOutput() {}

    static void write(Figure figure, Page page, OutputStream out) throws IOException {
        BufferedImage image = page.render(figure, page.dpi());
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        IIOMetadata metadata = writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
        String perMetre = String.valueOf(Math.round(page.dpi() / 0.0254));
        IIOMetadataNode texts = new IIOMetadataNode("iTXt");
        texts.appendChild(node(
                "iTXtEntry",
                Map.of(
                        "keyword",
                        "Description",
                        "compressionFlag",
                        "FALSE",
                        "compressionMethod",
                        "0",
                        "languageTag",
                        "en",
                        "translatedKeyword",
                        "",
                        "text",
                        String.join("; ", figure.provenance()))));
        IIOMetadataNode root = new IIOMetadataNode(FORMAT);
        root.appendChild(node(
                "pHYs",
                Map.of("pixelsPerUnitXAxis", perMetre, "pixelsPerUnitYAxis", perMetre, "unitSpecifier", "meter")));
        root.appendChild(texts);
        metadata.mergeTree(FORMAT, root);
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
    }

    private static IIOMetadataNode node(String name, Map<String, String> attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        attributes.forEach(node::setAttribute);
        return node;
    }
}
