package whittle.figure.draw;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Path2D;

/** The markers that tell series apart where colours cannot: seven solid shapes, then the same hollow, and then stars. */
public final class Symbols {
    private static final int SHAPES = 7;

    private Symbols() {}

    public static boolean isSolid(int slot) {
        return slot / SHAPES % 3 == 0;
    }

    /** Centred on the origin. */
    public static Shape of(int slot, double radius) {
        Shape shape = switch (slot % SHAPES) {
            case 0 -> Pen.circle(0, 0, radius);
            case 1 -> polygon(4, 1.25 * radius, 1, 45);
            case 2 -> polygon(3, 1.4 * radius, 1, 0);
            case 3 -> polygon(4, 1.35 * radius, 1, 0);
            case 4 -> polygon(3, 1.4 * radius, 1, 180);
            case 5 -> polygon(10, 1.6 * radius, 0.45, 0);
            default -> polygon(3, 1.4 * radius, 1, 90);
        };
        int points = 3 + slot % SHAPES / 2;
        int round = slot / SHAPES % 3;
        return round == 1
                ? new BasicStroke((float) (0.4 * radius)).createStrokedShape(shape)
                : round == 2 ? polygon(2 * points, 1.6 * radius, 0.3, slot % 2 * 180.0 / points) : shape;
    }

    /** Every other corner is drawn in to a share of the radius, which makes a star. */
    private static Shape polygon(int corners, double radius, double inner, double degrees) {
        Path2D polygon = new Path2D.Double();
        for (int k = 0; k < corners; k++) {
            double angle = Math.toRadians(degrees) + 2 * Math.PI * k / corners;
            double reach = k % 2 == 0 ? radius : inner * radius;
            if (k == 0) {
                polygon.moveTo(reach * Math.sin(angle), -reach * Math.cos(angle));
            } else {
                polygon.lineTo(reach * Math.sin(angle), -reach * Math.cos(angle));
            }
        }
        polygon.closePath();
        return polygon;
    }
}
