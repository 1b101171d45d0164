package dev.catena.storage.internal;

import dev.catena.storage.CoordinateSystem;
import dev.catena.storage.Point;
import java.util.Comparator;

/**
 * A square of the grid by which an index orders points, along a Z curve. Its side is 2^-22, which on the Earth is under
 * 3 cm. What lies beyond 2^29 falls into the outermost cells, and a third coordinate is left out.
 */
public record GridCell(CoordinateSystem system, long column, long row) {
    /** Of a column, and of a row. */
    public static final int BITS = 52;
    /** The order of the curve, on which each column's bit comes before the row's. */
    static final Comparator<GridCell> CURVE = (first, second) ->
            Long.numberOfLeadingZeros(first.column ^ second.column) <= Long.numberOfLeadingZeros(first.row ^ second.row)
                    ? Long.compare(first.column, second.column)
                    : Long.compare(first.row, second.row);

    private static final double CELLS_PER_UNIT = 0x1p22;
    private static final long HALF = 1L << (BITS - 1);

    public static GridCell of(Point point) {
        return new GridCell(point.system(), line(point.x()), line(point.y()));
    }

    /** The column or the row of a coordinate. */
    static long line(double coordinate) {
        return HALF + Math.max(-HALF, Math.min(HALF - 1, (long) Math.floor(coordinate * CELLS_PER_UNIT)));
    }

    /** Whether the curve goes straight from another cell to this one. */
    boolean follows(GridCell other) {
        int columnOnes = Long.numberOfTrailingZeros(~other.column);
        int rowOnes = Long.numberOfTrailingZeros(~other.row);
        return rowOnes <= columnOnes
                ? row == other.row + 1 && column == other.column >> rowOnes << rowOnes
                : column == other.column + 1 && row == other.row >> (columnOnes + 1) << (columnOnes + 1);
    }
}
