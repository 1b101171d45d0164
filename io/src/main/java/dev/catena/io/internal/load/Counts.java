package dev.catena.io.internal.load;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Store;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;

/** How many vertices and edges there are, in all and by label and type. A vertex counts under each of its labels. */
public record Counts(long vertices, long edges, SortedMap<String, Long> labels, SortedMap<String, Long> types) {
    public static Counts of(Store store, GraphView view) {
        return new Counts(
                view.count(Kind.VERTEX, GraphView.ANY),
                view.count(Kind.EDGE, GraphView.ANY),
                byName(store.labels(), label -> view.count(Kind.VERTEX, label)),
                byName(store.types(), type -> view.count(Kind.EDGE, type)));
    }

    public static SortedMap<String, Long> byName(NameTable names, IntToLongFunction countOfToken) {
        SortedMap<String, Long> counts = new TreeMap<>();
        for (int token = 0; token < names.size(); token++) {
            long count = countOfToken.applyAsLong(token);
            if (count != 0) {
                counts.put(names.name(token), count);
            }
        }
        return counts;
    }

    /** These counts with the others added, or taken away if the factor is -1. */
    public Counts plus(int factor, Counts other) {
        return new Counts(
                vertices + factor * other.vertices,
                edges + factor * other.edges,
                sum(labels, factor, other.labels),
                sum(types, factor, other.types));
    }

    private static SortedMap<String, Long> sum(
            SortedMap<String, Long> left, int factor, SortedMap<String, Long> right) {
        SortedMap<String, Long> sum = new TreeMap<>(left);
        right.forEach((name, count) -> sum.merge(name, factor * count, Long::sum));
        sum.values().removeIf(count -> count == 0);
        return sum;
    }
}
