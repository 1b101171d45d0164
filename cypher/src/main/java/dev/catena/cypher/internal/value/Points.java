package dev.catena.cypher.internal.value;

import dev.catena.storage.CoordinateSystem;
import dev.catena.storage.Point;
import dev.catena.storage.internal.Region;
import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What Cypher does with points. The Earth is a sphere of WGS 84's equatorial radius, to ten metres. */
public final class Points {
    static final Comparator<Point> ORDER = Comparator.comparingInt(Point::srid)
            .thenComparingDouble(Point::x)
            .thenComparingDouble(Point::y)
            .thenComparingDouble(Point::z);

    private static final double EARTH_RADIUS_METRES = 6_378_140;
    /** Far more than rounding can take from a distance, as a share of it and as an amount. */
    private static final double SLACK = 1e-9;

    private Points() {}

    static Object component(Point point, String key) {
        CoordinateSystem system = point.system();
        Object value =
                switch (key.toLowerCase(Locale.ROOT)) {
                    case "x" -> point.x();
                    case "y" -> point.y();
                    case "z" -> system.hasThreeDimensions() ? point.z() : null;
                    case "longitude" -> system.isGeographic() ? point.x() : null;
                    case "latitude" -> system.isGeographic() ? point.y() : null;
                    case "height" -> system == CoordinateSystem.WGS_84_3D ? point.z() : null;
                    case "crs" -> system.toString();
                    case "srid" -> Long.valueOf(point.srid());
                    default -> null;
                };
        if (value == null) {
            throw Errors.argument("A point in " + system + " has no `" + key + "`");
        }
        return value;
    }

    /** Null unless both are points of one system. */
    public static @Nullable Double distance(@Nullable Object from, @Nullable Object to) {
        if (!(from instanceof Point first && to instanceof Point second && first.srid() == second.srid())) {
            return null;
        }
        double rise = heightOf(first) - heightOf(second);
        if (!first.system().isGeographic()) {
            return Math.sqrt(square(first.x() - second.x()) + square(first.y() - second.y()) + square(rise));
        }
        double level = (EARTH_RADIUS_METRES + (heightOf(first) + heightOf(second)) / 2) * angle(first, second);
        return first.system().hasThreeDimensions() ? Math.sqrt(square(level) + square(rise)) : level;
    }

    /** By the haversine formula. */
    private static double angle(Point first, Point second) {
        double from = Math.toRadians(first.y());
        double to = Math.toRadians(second.y());
        double across = Math.toRadians(second.x()) - Math.toRadians(first.x());
        double haversine = Math.min(
                1, square(Math.sin((to - from) / 2)) + Math.cos(from) * Math.cos(to) * square(Math.sin(across / 2)));
        return 2 * Math.atan2(Math.sqrt(haversine), Math.sqrt(1 - haversine));
    }

    /** Null unless all are points of one system. */
    public static @Nullable Boolean withinBox(
            @Nullable Object value, @Nullable Object lowerLeft, @Nullable Object upperRight) {
        if (value instanceof Point point
                && lowerLeft instanceof Point low
                && upperRight instanceof Point high
                && point.srid() == low.srid()
                && point.srid() == high.srid()) {
            return between(low, high).contains(point)
                    && heightOf(low) <= heightOf(point)
                    && heightOf(point) <= heightOf(high);
        }
        return null;
    }

    /** A region with every point of a box; null if there is no such box. */
    public static @Nullable Region box(@Nullable Object lowerLeft, @Nullable Object upperRight) {
        return lowerLeft instanceof Point low && upperRight instanceof Point high ? between(low, high) : null;
    }

    private static Region between(Point low, Point high) {
        return new Region(low.system(), low.x(), low.y(), high.x(), high.y());
    }

    /** A region with every point that is no further from a centre; null if there can be none. */
    public static @Nullable Region around(@Nullable Object centre, @Nullable Object distance) {
        if (!(centre instanceof Point point && distance instanceof Number number && number.doubleValue() >= 0)) {
            return null;
        }
        double reach = number.doubleValue() * (1 + SLACK) + SLACK;
        if (!point.system().isGeographic()) {
            return new Region(
                    point.system(), point.x() - reach, point.y() - reach, point.x() + reach, point.y() + reach);
        }
        // The other point may lie deeper, where a degree is shorter.
        double radius = EARTH_RADIUS_METRES + (point.system().hasThreeDimensions() ? point.z() - reach / 2 : 0);
        double angle = radius > 0 ? reach / radius + SLACK : Math.PI;
        double south = point.y() - Math.toDegrees(angle);
        double north = point.y() + Math.toDegrees(angle);
        if (south <= -90 || north >= 90) {
            return new Region(point.system(), -180, Math.max(-90, south), 180, Math.min(90, north));
        }
        double width = Math.toDegrees(Math.asin(Math.min(1, Math.sin(angle) / Math.cos(Math.toRadians(point.y())))));
        double west = point.x() - width;
        double east = point.x() + width;
        return new Region(
                point.system(), west <= -180 ? west + 360 : west, south, east >= 180 ? east - 360 : east, north);
    }

    private static double heightOf(Point point) {
        return Double.isNaN(point.z()) ? 0 : point.z();
    }

    private static double square(double value) {
        return value * value;
    }
}
