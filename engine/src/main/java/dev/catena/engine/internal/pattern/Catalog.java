package dev.catena.engine.internal.pattern;

import dev.catena.engine.internal.plan.PlanText;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Optimisation;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** What a search was planned from: names, indexes and counts. It knows when they have changed enough to plan again. */
public final class Catalog {
    private static final int DRIFT_FACTOR = 2;
    private static final int DRIFT_ALLOWANCE = 100;
    private static final int VALUE_FACTOR = 4;
    private static final long NOT_ASKED = -1;
    private static final int[] ANY = {GraphView.ANY};
    private static final String ACTIVITY = "The search for a pattern";

    public final Execution execution;

    /** False for a search in written order, which uses no index and takes no short cut. */
    public final boolean planned;

    public final List<IndexDefinition> indexes;

    private final Store store;
    private final List<Size> sizes = new ArrayList<>(0);
    private long namesWhenOneWasUnknown = NOT_ASKED;
    private long elementsWhenAsked = NOT_ASKED;

    /** A number of candidates that depends on the query's parameters, and what it was when the plan was made. */
    private record Size(LongSupplier now, long then) {}

    public Catalog(Execution execution) {
        this.execution = execution;
        this.planned = execution.options.isOn(Optimisation.ORDER_JOINS);
        this.indexes = execution.transaction().indexes();
        this.store = execution.host.store();
    }

    public Transaction view() {
        return execution.transaction();
    }

    public PlanText text() {
        return execution.text();
    }

    public boolean uses(Optimisation optimisation) {
        return planned && execution.options.isOn(optimisation);
    }

    /** For one structure of the search. */
    public RunMemory.Account account() {
        return execution.memory.account(ACTIVITY);
    }

    public NameTable owners(Kind kind) {
        return store.owners(kind);
    }

    public int key(String name) {
        return token(store.keys(), name);
    }

    public int[] labels(Kind kind, List<String> names) {
        return names.stream()
                .mapToInt(name -> token(owners(kind), name))
                .distinct()
                .toArray();
    }

    /** The elements with any of the labels, or all for none; one that has two of them counts twice. For costs only. */
    public long count(Kind kind, int[] labels) {
        long sum = 0;
        for (int label : labels.length == 0 ? ANY : labels) {
            sum += view().estimateCount(kind, label);
        }
        return sum;
    }

    public static long count(GraphView view, Kind kind, int[] labels) {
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
    public double population(Kind kind, int[] labels) {
        if (elementsWhenAsked == NOT_ASKED) {
            elementsWhenAsked = elements();
        }
        long sum = 0;
        for (int label : labels.length == 0 ? ANY : labels) {
            sum += execution.statistics.count(kind, label);
        }
        return Math.max(1, sum);
    }

    /** How many edges of some types, or of any, lie on a side of the vertices with some labels, or of all. */
    public double edgesAt(int[] labels, Side side, int[] types) {
        if (labels.length == 0) {
            return (side == Side.BOTH ? 2 : 1) * population(Kind.EDGE, types);
        }
        double edges = 0;
        for (int label : labels) {
            for (int type : types.length == 0 ? ANY : types) {
                edges += label == NameTable.UNKNOWN || type == NameTable.UNKNOWN
                        ? 0
                        : execution.statistics.edges(label, type, side);
            }
        }
        return Math.max(1, edges);
    }

    public double averageDegree(int[] labels, Side side, int[] types) {
        return edgesAt(labels, side, types) / population(Kind.VERTEX, labels);
    }

    /** Whether a name or an index has appeared, so that the plan may be wrong or miss a better way. */
    public boolean isOutdated() {
        return indexes != view().indexes()
                || (namesWhenOneWasUnknown != NOT_ASKED && namesWhenOneWasUnknown != names());
    }

    /** Measures something for an estimate. If other parameters make it very different, that is a reason to plan again. */
    public long relyingOn(LongSupplier size) {
        long measured = size.getAsLong();
        sizes.add(new Size(size, measured));
        return measured;
    }

    /** Whether the plan was made for values that are much rarer or commoner than the present ones. */
    public boolean suitsOtherValues() {
        for (int i = 0; i < sizes.size(); i++) {
            if (differ(sizes.get(i).now.getAsLong(), sizes.get(i).then, VALUE_FACTOR, 2 * VALUE_FACTOR)) {
                return true;
            }
        }
        return false;
    }

    private static boolean differ(long one, long other, int factor, long allowance) {
        return Math.max(one, other) > factor * Math.min(one, other) + allowance;
    }

    public boolean hasDrifted() {
        return elementsWhenAsked != NOT_ASKED && differ(elements(), elementsWhenAsked, DRIFT_FACTOR, DRIFT_ALLOWANCE);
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
        return execution.statistics.count(Kind.VERTEX, GraphView.ANY)
                + execution.statistics.count(Kind.EDGE, GraphView.ANY);
    }
}
