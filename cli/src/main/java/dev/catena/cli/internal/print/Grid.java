package dev.catena.cli.internal.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** Rows in memory under their headings. */
public record Grid(List<String> columns, List<List<@Nullable Object>> rows) {
    /** Reads up to so many rows, or until they take so much memory. Gremlin results that are all maps get a column for each key. */
    public static Grid read(Rows answer, int mostRows, long mostBytes) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        answer.memory().close();
        while (rows.size() < mostRows
                && answer.memory().bytes() < mostBytes
                && answer.rows().hasNext()) {
            List<@Nullable Object> row = answer.rows().next();
            answer.reserveFor(row);
            rows.add(row);
        }
        boolean records = answer.bare() && !rows.isEmpty() && rows.stream().allMatch(row -> isRecord(row.get(0)));
        return records ? spread(rows) : new Grid(answer.columns(), rows);
    }

    static boolean isRecord(@Nullable Object value) {
        return value instanceof Map<?, ?> map
                && !map.isEmpty()
                && map.keySet().stream()
                        .allMatch(key -> key instanceof String || key instanceof T || key instanceof Direction);
    }

    private static Grid spread(List<List<@Nullable Object>> rows) {
        List<Map<?, ?>> maps = new ArrayList<>();
        Map<Object, Integer> places = new LinkedHashMap<>();
        for (List<@Nullable Object> row : rows) {
            if (row.get(0) instanceof Map<?, ?> map) {
                maps.add(map);
                map.keySet().forEach(key -> places.putIfAbsent(key, places.size()));
            }
        }
        List<List<@Nullable Object>> spread = new ArrayList<>();
        for (Map<?, ?> map : maps) {
            List<@Nullable Object> cells = Arrays.asList(new Object[places.size()]);
            map.forEach((key, value) -> cells.set(places.getOrDefault(key, -1), value));
            spread.add(cells);
        }
        return new Grid(places.keySet().stream().map(String::valueOf).toList(), spread);
    }

    /** The first row on its side, for one that is too wide to read. */
    Grid transposed() {
        List<List<@Nullable Object>> pairs = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            pairs.add(Arrays.asList(columns.get(i), rows.get(0).get(i)));
        }
        return new Grid(List.of("key", "value"), pairs);
    }
}
