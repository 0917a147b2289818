package whittle.cli.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Reads and writes the frames of the protocol. Any thread may write. */
final class Frames {
    /** No UTF-8 text holds these bytes, so the reader can skip whatever native code or a launcher prints between frames. */
    private static final int MARK = 0xFF5757FE;

    private static final int HEAD = Integer.BYTES + 1 + Integer.BYTES;

    private final InputStream in;
    private final PrintStream out;

    record Frame(int kind, ByteBuffer body) {}

    Frames(InputStream in, PrintStream out) {
        this.in = in;
        this.out = out;
    }

    static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Empty once the input has ended. */
    Optional<Frame> read() throws IOException {
        byte[] bytes = in.readNBytes(HEAD);
        if (bytes.length < HEAD) {
            return Optional.empty();
        }
        ByteBuffer head = wrap(bytes);
        if (head.getInt() != MARK) {
            throw new IOException("serve is for the Python package, and was sent something else.");
        }
        int kind = head.get();
        byte[] body = new byte[head.getInt()];
        return in.readNBytes(body, 0, body.length) < body.length
                ? Optional.empty()
                : Optional.of(new Frame(kind, wrap(body)));
    }

    void write(int kind, String text) {
        write(kind, text.getBytes(StandardCharsets.UTF_8));
    }

    synchronized void write(int kind, byte[] body) {
        byte[] frame = new byte[HEAD + body.length];
        wrap(frame).putInt(MARK).put((byte) kind).putInt(body.length).put(body);
        out.write(frame, 0, frame.length);
        out.flush();
    }
}
