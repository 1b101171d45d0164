package dev.catena.storage;

import java.util.List;
import java.util.Locale;

/** The systems that a {@link Point} can be in. Their order is part of the file format. */
public enum CoordinateSystem {
    WGS_84(4326),
    WGS_84_3D(4979),
    CARTESIAN(7203),
    CARTESIAN_3D(9157);

    private static final List<CoordinateSystem> ALL = List.of(values());

    private final int srid;

    CoordinateSystem(int srid) {
        this.srid = srid;
    }

    /** @throws IllegalArgumentException if there is none */
    public static CoordinateSystem of(long srid) {
        for (CoordinateSystem system : ALL) {
            if (system.srid == srid) {
                return system;
            }
        }
        throw new IllegalArgumentException("The srid of a point must be 4326, 4979, 7203 or 9157, not " + srid);
    }

    static CoordinateSystem of(boolean geographic, boolean threeDimensions) {
        if (geographic) {
            return threeDimensions ? WGS_84_3D : WGS_84;
        }
        return threeDimensions ? CARTESIAN_3D : CARTESIAN;
    }

    /** @throws IllegalArgumentException if there is none, in any case of letters */
    public static CoordinateSystem named(String name) {
        for (CoordinateSystem system : ALL) {
            if (system.toString().equalsIgnoreCase(name)) {
                return system;
            }
        }
        throw new IllegalArgumentException("The crs of a point must be one of " + ALL + ", not '" + name + "'");
    }

    public int srid() {
        return srid;
    }

    public boolean isGeographic() {
        return this == WGS_84 || this == WGS_84_3D;
    }

    public boolean hasThreeDimensions() {
        return this == WGS_84_3D || this == CARTESIAN_3D;
    }

    /** As Cypher spells it, such as {@code wgs-84-3d}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
