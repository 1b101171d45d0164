package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Dialect;
import dev.catena.internal.pattern.PatternText;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;

/** What a plan was made from: names, indexes and counts. It knows when they have changed enough to plan again. */
final class Catalog {
    private static final int DRIFT_FACTOR = 2;
    private static final int DRIFT_ALLOWANCE = 100;
    private static final long NOT_ASKED = -1;

    final Row row;
    final Dialect dialect;

    /** False for a search in written order, which uses no index and takes no short cut. */
    final boolean planned;

    final List<IndexDefinition> indexes;
    final Store store;
    private long namesWhenOneWasUnknown = NOT_ASKED;
    private long elementsWhenAsked = NOT_ASKED;
    private final List<Size> sizes = new ArrayList<>(0);

    /** A number of candidates that depends on the pattern's values, and what it was when the plan was made. */
    private record Size(LongSupplier now, long then) {}

    Catalog(Row row, Dialect dialect, boolean planned) {
        this.row = row;
        this.dialect = dialect;
        this.planned = planned;
        this.indexes = row.view().indexes();
        this.store = row.graph.store();
    }

    PatternText text() {
        return new PatternText(row.slots);
    }

    NameTable owners(Kind kind) {
        return kind == Kind.VERTEX ? store.labels() : store.types();
    }

    int key(String name) {
        return token(store.keys(), name);
    }

    int[] labels(Kind kind, List<String> names) {
        int[] tokens = new int[names.size()];
        for (int i = 0; i < tokens.length; i++) {
            tokens[i] = token(owners(kind), names.get(i));
        }
        return tokens.length < 2 ? tokens : Arrays.stream(tokens).distinct().toArray();
    }

    /** The elements with any of the labels, or all for none; one that has two of them counts twice. For costs only. */
    long count(Kind kind, int[] labels) {
        return count(row.view().unrecorded(), kind, labels);
    }

    static long count(GraphView view, Kind kind, int[] labels) {
        if (labels.length == 0) {
            return view.count(kind, GraphView.ANY);
        }
        long sum = 0;
        for (int label : labels) {
            sum += view.count(kind, label);
        }
        return sum;
    }

    /** As {@link #count}, for an estimate: never zero, and a reason to plan again when the graph has changed much. */
    double population(Kind kind, int[] labels) {
        if (elementsWhenAsked == NOT_ASKED) {
            elementsWhenAsked = elements();
        }
        return Math.max(1, count(kind, labels));
    }

    double averageDegree(int[] labels, Side side, int[] types) {
        if (side == Side.BOTH) {
            return averageDegree(labels, Side.OUT, types) + averageDegree(labels, Side.IN, types);
        }
        if (labels.length != 1 || types.length == 0) {
            return population(Kind.EDGE, types) / population(Kind.VERTEX, GraphView.ALL_TYPES);
        }
        double edges = 0;
        for (int type : types) {
            edges += row.view().estimateEdges(labels[0], type, side);
        }
        return Math.max(1, edges) / population(Kind.VERTEX, labels);
    }

    /** Whether a name or an index has appeared, so that the plan may be wrong or miss a better way. */
    boolean isOutdated() {
        return indexes != row.view().indexes()
                || (namesWhenOneWasUnknown != NOT_ASKED && namesWhenOneWasUnknown != names());
    }

    /** Measures something for an estimate. If other values make it very different, that is a reason to plan again. */
    long relyingOn(LongSupplier size) {
        long measured = size.getAsLong();
        sizes.add(new Size(size, measured));
        return measured;
    }

    /** Whether the plan was made for values that are much rarer or commoner than the present ones. */
    boolean suitsOtherValues() {
        for (Size size : sizes) {
            if (differ(size.now.getAsLong(), size.then, 1)) {
                return true;
            }
        }
        return false;
    }

    private static boolean differ(long one, long other, long allowance) {
        return Math.max(one, other) > DRIFT_FACTOR * Math.min(one, other) + allowance;
    }

    boolean hasDrifted() {
        return elementsWhenAsked != NOT_ASKED && differ(elements(), elementsWhenAsked, DRIFT_ALLOWANCE);
    }

    private int token(NameTable table, String name) {
        int token = table.find(name);
        if (token == NameTable.UNKNOWN && namesWhenOneWasUnknown == NOT_ASKED) {
            // Another thread may have interned it meanwhile, so look again after counting.
            namesWhenOneWasUnknown = names();
            return table.find(name);
        }
        return token;
    }

    private long names() {
        return (long) store.labels().size()
                + store.types().size()
                + store.keys().size();
    }

    private long elements() {
        return count(Kind.VERTEX, GraphView.ALL_TYPES) + count(Kind.EDGE, GraphView.ALL_TYPES);
    }
}
