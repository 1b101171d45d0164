package dev.catena.storage.internal;

import dev.catena.storage.CoordinateSystem;
import dev.catena.storage.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** A box in the first two coordinates of one system, edges included. On the Earth, one whose west is past its east crosses the 180th meridian. */
public record Region(CoordinateSystem system, double west, double south, double east, double north) {
    /** More squares read fewer points outside the box, at the cost of more seeks. */
    private static final int MAX_SQUARES = 36;

    public boolean contains(Point point) {
        boolean between = wraps() ? point.x() >= west || point.x() <= east : point.x() >= west && point.x() <= east;
        return between && point.srid() == system.srid() && point.y() >= south && point.y() <= north;
    }

    private boolean wraps() {
        return system.isGeographic() && west > east;
    }

    /** Ranges that do not overlap, and hold each point of the box as the next key of a range with no bounds. */
    public List<KeyRange> ranges(KeyRange prefix) {
        List<KeyRange> ranges = new ArrayList<>();
        if (west > east && !wraps()) {
            return ranges;
        }
        long[] columns = wraps()
                ? new long[] {GridCell.line(-180), GridCell.line(east), GridCell.line(west), GridCell.line(180)}
                : new long[] {GridCell.line(west), GridCell.line(east)};
        int level = 0;
        while (squareCount(columns, level) > MAX_SQUARES) {
            level++;
        }
        GridCell first = null;
        GridCell last = null;
        for (GridCell corner : corners(columns, level)) {
            if (last != null && corner.follows(last)) {
                ranges.remove(ranges.size() - 1);
            } else {
                first = corner;
            }
            long inside = (1L << level) - 1;
            last = new GridCell(system, corner.column() | inside, corner.row() | inside);
            ranges.add(prefix.between(first, last));
        }
        return ranges;
    }

    /** @param columns the first and the last of each part, in turn */
    private double squareCount(long[] columns, int level) {
        double across = 0;
        for (int part = 0; part < columns.length; part += 2) {
            across += (double) ((columns[part + 1] >> level) - (columns[part] >> level) + 1);
        }
        return across * (double) Math.max(1, (GridCell.line(north) >> level) - (GridCell.line(south) >> level) + 1);
    }

    /** The first cell of each square with a side of 2^level cells that the box touches. */
    private SortedSet<GridCell> corners(long[] columns, int level) {
        SortedSet<GridCell> corners = new TreeSet<>(GridCell.CURVE);
        for (int part = 0; part < columns.length && south <= north; part += 2) {
            for (long column = columns[part] >> level; column <= columns[part + 1] >> level; column++) {
                for (long row = GridCell.line(south) >> level; row <= GridCell.line(north) >> level; row++) {
                    corners.add(new GridCell(system, column << level, row << level));
                }
            }
        }
        return corners;
    }
}
