package whittle.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import whittle.io.ProjectFile;
import whittle.model.InvalidInputException;
import whittle.model.Version;
import whittle.numeric.Parallel;

/** Answers requests until its input ends. */
public final class Server {
    private static final int DONE = 0;
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;
    private static final int REMARK = 3;

    private final Frames frames;
    private final Commands commands;
    private final ObjectMapper json = new ObjectMapper();
    private final Map<Long, Runs> opened = new HashMap<>();

    /** Commands run beside the thread that reads, so that the end of the input is seen in the midst of long work. */
    private final ExecutorService worker = Executors.newSingleThreadExecutor(Parallel::worker);

    /** Runs a command line, and returns its exit status. */
    @FunctionalInterface
    public interface Commands {
        int run(PrintWriter out, PrintWriter err, String... arguments);

        /** Gets ready for a command that is likely to come next. */
        default void expect(String command) {}
    }

    public Server(InputStream in, PrintStream out, Commands commands) {
        frames = new Frames(in, out);
        this.commands = commands;
    }

    public void serve() throws IOException {
        frames.write(DONE, Version.current());
        for (Optional<Frames.Frame> next = frames.read(); next.isPresent(); next = frames.read()) {
            try {
                answer(next.get().kind(), next.get().body());
            } catch (InvalidInputException e) {
                frames.write(REMARK, String.valueOf(e.getMessage()));
                frames.write(BAD_INPUT, "");
            }
        }
    }

    @SuppressWarnings("ByteBufferBackingArray")
    private void answer(int kind, ByteBuffer body) throws IOException {
        switch (kind) {
            case 'C' -> {
                String[] arguments = json.readValue(body.array(), String[].class);
                // It tells the other side that the work has begun, and must not be repeated if this process dies.
                frames.write(REMARK, "");
                worker.execute(() -> {
                    run(arguments);
                    if (arguments.length > 0) {
                        commands.expect(arguments[0]);
                    }
                });
            }
            case 'O' -> frames.write(DONE, json.writeValueAsBytes(open(json.readTree(body.array()))));
            case 'R' -> frames.write(DONE, runs(body).reset(body.getLong(), body.getLong()));
            case 'S' -> frames.write(DONE, runs(body).step(body));
            default -> throw new IOException("serve knows no request of kind " + kind + ".");
        }
    }

    private Runs runs(ByteBuffer body) {
        return Objects.requireNonNull(opened.get(body.getLong()));
    }

    private Map<String, Object> open(JsonNode request) {
        request.get("close").forEach(number -> opened.remove(number.asLong()));
        Runs runs = new Runs(
                ProjectFile.read(Path.of(request.get("project").asText())),
                request.get("count").asInt(),
                request.get("policy").asText(),
                request.get("beliefs").asBoolean(),
                request.get("expected").asBoolean());
        opened.put(request.get("number").asLong(), runs);
        return runs.shapes();
    }

    private void run(String[] arguments) {
        StringWriter out = new StringWriter();
        PrintWriter err = new PrintWriter(new Remarks(), true);
        int status = FAILURE;
        try {
            status = commands.run(new PrintWriter(out), err, arguments);
        } catch (RuntimeException | Error e) {
            e.printStackTrace(err);
        }
        err.flush();
        try {
            frames.write(status, out.toString());
        } catch (OutOfMemoryError e) {
            err.println("whittle: out of memory. Give Java more with WHITTLE_JAVA_OPTIONS=-Xmx8g.");
            frames.write(FAILURE, "");
        }
    }

    /** Sends each line at once, since the warning of a long race is of no use after it. */
    private final class Remarks extends StringWriter {
        @Override
        public void flush() {
            if (getBuffer().length() > 0) {
                frames.write(REMARK, toString());
                getBuffer().setLength(0);
            }
        }
    }
}
