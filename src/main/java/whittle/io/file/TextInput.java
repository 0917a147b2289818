package whittle.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Decodes text however an editor saved it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes that
 * are not UTF-8 are read as Windows-1252. Digits are the same in every code page, so that can only affect names.
 */
public final class TextInput extends Reader {
    /** What to tell the user when {@link #usedCodePage()} is true. */
    public static final String CODE_PAGE_WARNING = "the text is not Unicode, so its letters were read as Western"
            + " European (Windows-1252). If names look wrong, save the file as UTF-8.";

    private static final int BLOCK = 1 << 15;
    private static final int SAMPLE = 512;

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK).flip();
    private final CharBuffer chars = CharBuffer.allocate(BLOCK).flip();
    private final CharsetDecoder decoder;
    private boolean ended;
    private boolean legacy;

    public TextInput(InputStream in) throws IOException {
        this.in = in;
        fetch();
        decoder = detect().newDecoder();
        decode();
        while (chars.hasRemaining() && chars.get(chars.position()) == '\uFEFF') {
            chars.get();
        }
    }

    /** Whether some of the text read so far was not Unicode. */
    public boolean usedCodePage() {
        return legacy;
    }

    private Charset detect() {
        int head = bytes.limit() >= 4 ? bytes.getInt(0) : bytes.limit() >= 2 ? bytes.getShort(0) << 16 | 0xFFFF : -1;
        if (head == 0xFFFE0000 || head == 0x0000FEFF) {
            return Charset.forName(head == 0x0000FEFF ? "UTF-32BE" : "UTF-32LE");
        }
        // Digits and punctuation have a zero high byte in UTF-16, and no other text has zeros.
        int sample = Math.min(bytes.limit(), SAMPLE);
        int oddMinusEven = 0;
        for (int i = 0; i < sample; i++) {
            oddMinusEven += bytes.get(i) != 0 ? 0 : i % 2 == 1 ? 1 : -1;
        }
        if (head >>> 16 == 0xFFFE || oddMinusEven > sample / 4) {
            return StandardCharsets.UTF_16LE;
        }
        return head >>> 16 == 0xFEFF || -oddMinusEven > sample / 4 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    private void fetch() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int count = ended ? 0 : in.readNBytes(bytes.array(), bytes.position(), wanted);
        ended = count < wanted;
        bytes.position(bytes.position() + count).flip();
    }

    // No encoding gives more characters than bytes, so the block always has room.
    private void decode() {
        chars.clear();
        for (CoderResult result = decoder.decode(bytes, chars, ended);
                result.isError();
                result = decoder.decode(bytes, chars, ended)) {
            byte[] malformed = new byte[result.length()];
            bytes.get(malformed);
            if (decoder.charset().equals(StandardCharsets.UTF_8)) {
                legacy = true;
                chars.put(new String(malformed, Charset.forName("windows-1252")));
            } else {
                chars.put('\uFFFD');
            }
        }
        chars.flip();
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            fetch();
            decode();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
