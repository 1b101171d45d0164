package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Transaction;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Divides all vertices or all edges into cohorts, by the stored counts as far as they tell. */
final class Census {
    private Census() {}

    static List<Cohort> of(Catalog catalog, Kind kind) {
        return kind == Kind.EDGE ? ofEdges(catalog) : ofVertices(catalog);
    }

    private static List<Cohort> ofEdges(Catalog catalog) {
        Transaction view = catalog.view();
        List<Cohort> cohorts = new ArrayList<>();
        // An edge of a type that is yet to be named changes the total, or the count of a type that is read.
        view.count(Kind.EDGE, GraphView.ANY);
        IntStream.range(0, catalog.owners(Kind.EDGE).size())
                .forEach(type ->
                        add(cohorts, view.count(Kind.EDGE, type), type, view, whose -> whose.scan(Kind.EDGE, type)));
        return cohorts;
    }

    private static void add(
            List<Cohort> cohorts, long size, int type, Transaction view, Function<GraphView, RefCursor> members) {
        RefCursor first = size == 0 ? Cursors.EMPTY : members.apply(view.unrecorded());
        if (first.next()) {
            cohorts.add(new Cohort(first.ref(), size, type, () -> members.apply(view)));
        }
    }

    /** A label that only one set of labels has gives that set's size, which is then taken off its other labels. */
    private static List<Cohort> ofVertices(Catalog catalog) {
        Transaction view = catalog.view();
        // No count shows a label that is yet to be named.
        view.noteWholeGraph();
        List<int[]> open = new ArrayList<>(view.labelSets());
        open.removeIf(labels -> labels.length == 0);
        Int2LongOpenHashMap left = new Int2LongOpenHashMap();
        Int2IntOpenHashMap sets = new Int2IntOpenHashMap();
        for (int label : open.stream().flatMapToInt(IntStream::of).toArray()) {
            left.computeIfAbsent(label, absent -> view.count(Kind.VERTEX, label));
            sets.addTo(label, 1);
        }
        List<Cohort> cohorts = new ArrayList<>();
        long unlabelled = view.count(Kind.VERTEX, GraphView.ANY);
        while (!open.isEmpty()) {
            catalog.execution.checkInterrupt();
            ToIntFunction<int[]> telling = labels -> IntStream.of(labels)
                    .filter(label -> sets.get(label) == 1 || left.get(label) == 0)
                    .findFirst()
                    .orElse(-1);
            int[] labels = open.stream()
                    .filter(set -> telling.applyAsInt(set) >= 0)
                    .findFirst()
                    .orElseGet(() -> Collections.min(
                            open, Comparator.comparingLong(set -> catalog.count(Kind.VERTEX, rarest(catalog, set)))));
            int label = telling.applyAsInt(labels);
            long size = label >= 0 ? left.get(label) : count(members(catalog, view, labels));
            open.remove(labels);
            for (int each : labels) {
                left.addTo(each, -size);
                sets.addTo(each, -1);
            }
            unlabelled -= size;
            add(cohorts, size, GraphView.ANY, view, whose -> members(catalog, whose, labels));
        }
        add(cohorts, unlabelled, GraphView.ANY, view, whose -> members(catalog, whose, new int[0]));
        return cohorts;
    }

    private static int[] rarest(Catalog catalog, int[] labels) {
        return IntStream.of(labels)
                .mapToObj(label -> new int[] {label})
                .min(Comparator.comparingLong(one -> catalog.count(Kind.VERTEX, one)))
                .orElse(new int[] {GraphView.ANY});
    }

    private static RefCursor members(Catalog catalog, GraphView view, int[] labels) {
        return Cursors.filter(view.scan(Kind.VERTEX, rarest(catalog, labels)[0]), vertex -> {
            catalog.execution.checkInterrupt();
            return Arrays.equals(view.labels(vertex), labels);
        });
    }

    private static long count(RefCursor members) {
        long count = 0;
        while (members.next()) {
            count++;
        }
        return count;
    }
}
