package dev.catena.storage;

import java.io.Serializable;

/**
 * A place in a plane, in space or on the Earth, as Cypher has it.
 *
 * @param srid the code of its coordinate system: 7203 or 9157 for Cartesian, 4326 or 4979 for WGS 84
 * @param z NaN in a system of two dimensions
 */
public record Point(int srid, double x, double y, double z) implements Serializable {}
