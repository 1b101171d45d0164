package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.Operand;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.run.Cutoff;
import dev.catena.engine.internal.run.SliceCounts;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RankedCursor;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.SearchQuery;
import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.VectorSimilarity;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a vector index, the nearest first, until enough of them have matched. The pattern filters the search in
 * this way where it has many matches. Where it has few, another access is cheaper, and those are scored exactly.
 */
final class NearestSource extends Source {
    // In records of a scan or a hop, each of which also has its vector to score.
    private static final int RECORDS_TO_OPEN = 1000;
    private static final int RECORDS_PER_CANDIDATE = 32;

    private static final int GUESSED_LIMIT = 10;

    private final IndexDefinition index;
    private final Goal.Top top;
    private final Operand vector;
    private final @Nullable Operand floor;

    private final SliceCounts slice;
    private final Cutoff cutoff;
    private final boolean requiresValue;

    /** What the search has given so far, for the next row with the same vector. */
    private final List<Hit> hits = new ArrayList<>();

    private @Nullable RankedCursor search;
    private long size;
    private long preparedAt = -1;

    private NearestSource(
            PatternFacts facts, IndexDefinition index, Goal.Top top, Goal.Nearness nearness, Operand vector) {
        super(facts, vector.needs, facts.slotOf(top.element()));
        this.index = index;
        this.top = top;
        this.vector = vector;
        this.floor = nearness.floor() == null ? null : new Operand(facts, nearness.floor());
        this.slice = new SliceCounts(facts.compiler, top.slice(), new ArrayList<>());
        this.cutoff = catalog.execution.cutoff(Objects.requireNonNull(top.watch()));
        this.requiresValue = floor != null
                || facts.conditions(slot).stream()
                        .anyMatch(condition -> condition.key == index.keys().get(0));
    }

    static List<Source> among(PatternFacts facts, Goal.Top top, Goal.Nearness nearness) {
        Kind kind = facts.kind(facts.slotOf(top.element()));
        int key = facts.catalog.key(top.key());
        return facts.catalog.indexes.stream()
                .filter(index -> index.type() == IndexType.VECTOR
                        && index.kind() == kind
                        && index.keys().get(0) == key
                        && VectorSimilarity.of(index) == nearness.similarity())
                .<Source>map(
                        index -> new NearestSource(facts, index, top, nearness, new Operand(facts, nearness.vector())))
                .toList();
    }

    @Override
    public long size() {
        if (preparedAt != row.stamp(vector.readsRow)) {
            hits.clear();
            search = null;
            size = prepare();
            preparedAt = row.stamp(vector.readsRow);
        }
        return size;
    }

    private long prepare() {
        if (!vector.readsRow && !vector.isKnown()) {
            return Math.max(2, (long) estimate());
        }
        float[] wanted = VectorSimilarity.vectorOf(vector.get());
        GraphView counts = catalog.view().unrecorded();
        if (wanted == null
                || VectorSimilarity.fault(index, wanted) != null
                || !holdsEveryCandidate(counts, wanted.length)) {
            return UNUSABLE;
        }
        int first = (int) Math.min(Integer.MAX_VALUE - 1, stopsAfter()) + 1;
        // Batches double from the limit, so each round ends where a batch does, and none is begun for rows that are not
        // needed.
        search = new RankedCursor(
                this::search,
                new SearchRequest(new SearchQuery.Near(wanted), first, null, new Meter()),
                count -> 4 * count + 3L * first);
        // With one candidate it would be taken without a look at the other ways.
        return Math.max(2, counts.countVectors(index, wanted.length));
    }

    private List<Hit> search(SearchRequest request) {
        // Asked again, since the answer now depends on it.
        holdsEveryCandidate(catalog.view(), ((SearchQuery.Near) request.query()).vector().length);
        return catalog.view().search(index, request);
    }

    /** An element without the key would come first, as a null does, and one with an unsound vector would fail the query. */
    private boolean holdsEveryCandidate(GraphView view, int dimensions) {
        int key = index.keys().get(0);
        boolean labelled = index.owner() == GraphView.ANY
                || facts.labelSets(slot).stream().anyMatch(labels -> labels.length == 1 && labels[0] == index.owner());
        LabelCheck implied = labelled || kind == Kind.EDGE ? null : facts.impliedLabel(slot, index.owner());
        return (labelled || (implied != null && implied.cannotFail())
                        ? requiresValue || view.allHaveKey(kind, index.owner(), key)
                        : requiresValue && view.keyOnlyOn(kind, new int[] {index.owner()}, key))
                && view.countVectors(index, dimensions) == view.countWithKey(kind, index.owner(), key);
    }

    @Override
    RefCursor candidates() {
        size();
        cutoff.ask(stopsAfter(), top);
        double least = floor != null && floor.get() instanceof Number number ? number.doubleValue() : 0;
        return new RefCursor() {
            private int next;

            @Override
            public boolean next() {
                if (next > 0 && isLate(hits.get(next - 1))) {
                    return false;
                }
                if (next == hits.size() && Objects.requireNonNull(search).next()) {
                    hits.add(new Hit(search.ref(), search.score()));
                }
                return next < hits.size() && hits.get(next).score() >= least && !isLate(hits.get(next++));
            }

            @Override
            public long ref() {
                return hits.get(next - 1).ref();
            }
        };
    }

    /** Whether what scores no better cannot be among the first rows. */
    private boolean isLate(Hit hit) {
        int place = cutoff.place(hit.score());
        return place > 0 || (place == 0 && !top.furtherKeys());
    }

    @Override
    public long stopsAfter() {
        return catalog.execution.parameters() == null ? GUESSED_LIMIT : slice.end();
    }

    @Override
    public double estimate() {
        return catalog.population(kind, new int[] {index.owner()});
    }

    @Override
    public double recordsToOpen() {
        return RECORDS_TO_OPEN;
    }

    @Override
    public double recordsPerCandidate() {
        return RECORDS_PER_CANDIDATE;
    }

    @Override
    public boolean settles(Check check) {
        return check instanceof LabelCheck label
                && label.slot == slot
                && label.labels.length == 1
                && label.labels[0] == index.owner();
    }

    @Override
    public void release() {
        super.release();
        hits.clear();
        search = null;
        preparedAt = -1;
    }

    @Override
    public String operator() {
        return "IndexNearest";
    }

    @Override
    public String detail() {
        return slotName() + " by index " + index.name() + ", first " + stopsAfter();
    }

    private final class Meter implements SearchRequest.Meter {
        @Override
        public void checkInterrupt() {
            catalog.execution.checkInterrupt();
        }

        @Override
        public void hold(long bytes) {
            memory.resize(Math.max(memory.bytes(), bytes));
        }
    }
}
