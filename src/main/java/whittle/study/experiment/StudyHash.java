package whittle.study.experiment;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.CustomPolicy;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.PriorityTable;
import whittle.model.Project;

/** A SHA-256 of texts and numbers. Numbers go in as bits, since JDKs print some of them differently. */
public final class StudyHash {
    private final MessageDigest sha;

    StudyHash() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** Of the arms and tables of a project's {@linkplain Project#essence essence}. Its other inputs are listed in full. */
    public static String of(Project essence) {
        StudyHash digest = new StudyHash();
        for (Arm arm : essence.arms()) {
            digest.add(
                    arm.kind().key() + " " + arm.copies() + " " + arm.feedback().key() + " " + arm.initialState());
            for (Part part : Part.values()) {
                arm.find(part).ifPresent(matrix -> digest.add(part.key(), matrix));
                arm.findTruth(part).ifPresent(matrix -> digest.add(part.truthKey(), matrix));
            }
            for (Action action : arm.actions()) {
                digest.add("action " + action.feedback().key());
                digest.add(action.cost());
                for (Part part : Action.PARTS) {
                    action.find(part).ifPresent(matrix -> digest.add(part.key(), matrix));
                    action.findTruth(part).ifPresent(matrix -> digest.add(part.truthKey(), matrix));
                }
            }
        }
        for (CustomPolicy policy : essence.customPolicies()) {
            for (PriorityTable table : policy.tables()) {
                digest.add(policy.name(), table.beliefs());
                digest.add(table.priorities().toArray());
            }
        }
        return digest.finish();
    }

    public static String of(List<String> texts) {
        StudyHash digest = new StudyHash();
        texts.forEach(digest::add);
        return digest.finish();
    }

    private void add(String name, Matrix matrix) {
        add(name + " " + matrix.rows());
        for (int row = 0; row < matrix.rows(); row++) {
            add(matrix.row(row));
        }
    }

    void add(String text) {
        add(text.length());
        sha.update(text.getBytes(StandardCharsets.UTF_8));
    }

    void add(double... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(4 + 8 * numbers.length).putInt(numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        sha.update(bytes.array());
    }

    /** The first 64 bits, in hexadecimal. */
    String finish() {
        return HexFormat.of().formatHex(sha.digest(), 0, 8);
    }
}
