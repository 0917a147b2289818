package whittle.figure.simplex;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** The map between a layout's own coordinates, with y upwards, and a rectangle of the page. */
record Viewport(Rectangle2D area, double centreX, double centreY, double scaleX, double scaleY) {
    static Viewport of(Rectangle2D area, Rectangle2D bounds, boolean equalScales, Camera camera) {
        double scaleX = area.getWidth() / bounds.getWidth();
        double scaleY = area.getHeight() / bounds.getHeight();
        if (equalScales) {
            scaleX = Math.min(scaleX, scaleY);
            scaleY = scaleX;
        }
        return new Viewport(
                area,
                bounds.getCenterX() + camera.panX() * area.getWidth() / scaleX,
                bounds.getCenterY() + camera.panY() * area.getHeight() / scaleY,
                scaleX * camera.zoom(),
                scaleY * camera.zoom());
    }

    double x(double x) {
        return area.getCenterX() + (x - centreX) * scaleX;
    }

    double y(double y) {
        return area.getCenterY() - (y - centreY) * scaleY;
    }

    Point2D point(Point2D own) {
        return new Point2D.Double(x(own.getX()), y(own.getY()));
    }

    Path2D path(List<Point2D> own) {
        Path2D path = new Path2D.Double();
        path.moveTo(x(own.get(0).getX()), y(own.get(0).getY()));
        own.stream().skip(1).forEach(point -> path.lineTo(x(point.getX()), y(point.getY())));
        return path;
    }

    double ownX(double x) {
        return centreX + (x - area.getCenterX()) / scaleX;
    }

    double ownY(double y) {
        return centreY - (y - area.getCenterY()) / scaleY;
    }
}
