package whittle.figure.simplex;

/**
 * The zoom, pan and rotation of a belief figure.
 *
 * @param panX with panY, how far the middle has moved, as a share of the unzoomed picture
 * @param yaw with pitch, the turn of the tetrahedron in radians
 */
public record Camera(double zoom, double panX, double panY, double yaw, double pitch) {
    public static final Camera HOME = new Camera(1, 0, 0, 0.35, 0.42);

    private static final double MOST_ZOOM = 10_000;

    /** Zooms about a point, given as shares of the plot from its middle, rightwards and upwards. */
    public Camera zoomed(double factor, double x, double y) {
        double next = Math.max(1, Math.min(MOST_ZOOM, zoom * factor));
        return new Camera(next, 0, 0, yaw, pitch).at(panX + x / zoom - x / next, panY + y / zoom - y / next);
    }

    /** Drags the picture by shares of the plot. */
    public Camera dragged(double x, double y) {
        return at(panX - x / zoom, panY - y / zoom);
    }

    private Camera at(double x, double y) {
        double limit = 0.5 - 0.5 / zoom;
        return new Camera(zoom, Math.max(-limit, Math.min(limit, x)), Math.max(-limit, Math.min(limit, y)), yaw, pitch);
    }

    public Camera turned(double byYaw, double byPitch) {
        return new Camera(
                zoom, panX, panY, yaw + byYaw, Math.max(-Math.PI / 2, Math.min(Math.PI / 2, pitch + byPitch)));
    }
}
