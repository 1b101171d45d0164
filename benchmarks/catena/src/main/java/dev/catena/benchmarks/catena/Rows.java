package dev.catena.benchmarks.catena;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** An algorithm's results as a caller reads them: a vertex's id and a value. */
final class Rows {
    private final List<Object> ids = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();

    void add(Object id, Object value) {
        ids.add(id);
        values.add(value);
    }

    /** With -1 for a vertex that has no row, and a number of its own for each value that is text. */
    double[] byVertex(int vertices, ToIntFunction<Object> numberOfId) {
        Map<Object, Integer> names = new HashMap<>();
        double[] ordered = new double[vertices];
        Arrays.fill(ordered, -1);
        for (int row = 0; row < ids.size(); row++) {
            ordered[numberOfId.applyAsInt(ids.get(row))] = values.get(row) instanceof Number number
                    ? number.doubleValue()
                    : names.computeIfAbsent(values.get(row), name -> names.size());
        }
        return ordered;
    }
}
