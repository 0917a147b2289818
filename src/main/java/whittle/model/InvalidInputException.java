package whittle.model;

import java.util.List;
import java.util.stream.Collectors;

/** Input that the user can correct. Its message is written for them, one problem to a line. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LISTED = 20;

    private final transient List<Problem> problems;

    public InvalidInputException(List<Problem> problems) {
        super(describe(problems));
        this.problems = List.copyOf(problems);
    }

    public InvalidInputException(Problem problem) {
        this(List.of(problem));
    }

    /** For a problem whose message names the place itself. */
    public InvalidInputException(String message) {
        this(Problem.of("", message));
    }

    public InvalidInputException(String message, Throwable cause) {
        this(message);
        initCause(cause);
    }

    public List<Problem> problems() {
        return problems;
    }

    private static String describe(List<Problem> problems) {
        String listed = problems.stream().limit(LISTED).map(Problem::describe).collect(Collectors.joining("\n"));
        return problems.size() > LISTED ? listed + "\nand " + (problems.size() - LISTED) + " more" : listed;
    }
}
