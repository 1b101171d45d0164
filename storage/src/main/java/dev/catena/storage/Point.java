package dev.catena.storage;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A place in a plane, in space or on the Earth, as Cypher has it. On the Earth, x is the longitude and y the latitude, in
 * degrees, and z is the height in metres.
 *
 * @param srid the code of its coordinate system: 7203 or 9157 for Cartesian, 4326 or 4979 for WGS 84
 * @param z NaN in a system of two dimensions
 */
public record Point(int srid, double x, double y, double z) implements Serializable {
    /** A longitude past 180 degrees is wrapped round. Any other coordinate that its system lacks is an {@link IllegalArgumentException}. */
    public Point {
        CoordinateSystem system = CoordinateSystem.of(srid);
        if (!Double.isFinite(x) || !Double.isFinite(y) || Double.isInfinite(z)) {
            throw new IllegalArgumentException("The coordinates of a point must be finite");
        } else if (Double.isNaN(z) == system.hasThreeDimensions()) {
            throw new IllegalArgumentException("A point in " + system + " has "
                    + (system.hasThreeDimensions() ? "three" : "two") + " coordinates");
        } else if (system.isGeographic() && Math.abs(y) > 90) {
            throw new IllegalArgumentException("A latitude must be from -90 to 90, not " + y);
        } else if (system.isGeographic() && Math.abs(x) > 180) {
            x %= 360;
            x -= Math.abs(x) > 180 ? Math.copySign(360, x) : 0;
        }
    }

    /**
     * From the keys of Cypher's {@code point()}: x, y and z, or longitude, latitude and height; and crs or srid. Others are ignored.
     *
     * @throws IllegalArgumentException if they describe no point
     */
    public static Point of(Map<?, ?> fields) {
        boolean plain = fields.containsKey("x") && fields.containsKey("y");
        if (!plain && !(fields.containsKey("longitude") && fields.containsKey("latitude"))) {
            throw new IllegalArgumentException("A point needs x and y, or longitude and latitude");
        }
        String third = plain || fields.containsKey("z") ? "z" : "height";
        boolean solid = fields.containsKey(third);
        CoordinateSystem system = namedIn(fields, CoordinateSystem.of(!plain, solid));
        if (!plain && !system.isGeographic()) {
            throw new IllegalArgumentException("A point in " + system + " has no longitude and latitude");
        }
        return new Point(
                system.srid(),
                coordinate(fields, plain ? "x" : "longitude"),
                coordinate(fields, plain ? "y" : "latitude"),
                solid ? coordinate(fields, third) : Double.NaN);
    }

    private static CoordinateSystem namedIn(Map<?, ?> fields, CoordinateSystem otherwise) {
        Object name = fields.get("crs");
        Object code = fields.get("srid");
        if (name != null && code != null) {
            throw new IllegalArgumentException("A point takes crs or srid, not both");
        } else if (code instanceof Long || code instanceof Integer) {
            return CoordinateSystem.of(((Number) code).longValue());
        } else if (code != null) {
            throw new IllegalArgumentException("The srid of a point must be an integer, not '" + code + "'");
        }
        return name == null ? otherwise : CoordinateSystem.named(name.toString());
    }

    private static double coordinate(Map<?, ?> fields, String key) {
        if (fields.get(key) instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw new IllegalArgumentException(
                "The " + key + " of a point must be a finite number, not '" + fields.get(key) + "'");
    }

    public CoordinateSystem system() {
        return CoordinateSystem.of(srid);
    }

    /** What {@link #of} turns into this point again. */
    public Map<String, Object> asMap() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("x", x);
        fields.put("y", y);
        if (!Double.isNaN(z)) {
            fields.put("z", z);
        }
        fields.put("crs", system().toString());
        return fields;
    }

    /** As the Cypher that makes it. */
    @Override
    public String toString() {
        return "point({x: " + x + ", y: " + y + (Double.isNaN(z) ? "" : ", z: " + z) + ", crs: '" + system() + "'})";
    }
}
