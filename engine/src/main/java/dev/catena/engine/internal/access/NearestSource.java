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
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a vector index, the nearest first, until enough of them have matched. The pattern filters the search in
 * this way where it has many matches. Where it has few, another access is cheaper, and those are scored exactly.
 * Estimates may hide that they are few, so before a larger search that is unlikely to do, it gives the pattern as much time to list them.
 */
final class NearestSource extends Source {
    // In records of a scan or a hop, each of which also has its vector to score.
    private static final int RECORDS_TO_OPEN = 1000;
    private static final int RECORDS_PER_CANDIDATE = 32;

    private static final int TRIAL_RECORDS_PER_CANDIDATE = 64;
    private static final int GUESSED_LIMIT = 10;

    private final IndexDefinition index;
    private final Goal.Top top;
    private final Operand vector;
    private final @Nullable Operand floor;

    private final SliceCounts slice;
    private final Cutoff cutoff;
    private final boolean requiresValue;
    private final Matching matching;

    /** What the search has given so far, for the next row with the same vector. */
    private final List<Hit> hits = new ArrayList<>();

    private @Nullable RankedCursor search;
    private float[] wanted = {};
    private long size;
    private long preparedAt = -1;

    private NearestSource(
            PatternFacts facts, IndexDefinition index, Goal.Top top, Goal.Nearness nearness, Operand vector) {
        super(facts, vector.needs, facts.slotOf(top.element()));
        this.index = index;
        this.top = top;
        this.matching = new Matching(facts, slot);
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
        wanted = Objects.requireNonNullElse(VectorSimilarity.vectorOf(vector.get()), new float[0]);
        GraphView counts = catalog.view().unrecorded();
        if (VectorSimilarity.fault(index, wanted) != null || !holdsEveryCandidate(counts, wanted.length)) {
            return UNUSABLE;
        }
        search = open(null, firstRound());
        // With one candidate it would be taken without a look at the other ways.
        return Math.max(2, counts.countVectors(index, wanted.length));
    }

    private long firstRound() {
        return Math.min(Integer.MAX_VALUE - 1, stopsAfter()) + 1;
    }

    /** Batches double from the limit, so each round ends where a batch does, and none is begun for rows that are not needed. */
    private long nextRound(long count) {
        return 4 * count + 3 * firstRound();
    }

    private RankedCursor open(@Nullable LongSet among, long count) {
        SearchRequest first = new SearchRequest(
                new SearchQuery.Near(wanted), (int) Math.min(Integer.MAX_VALUE, count), among, new Meter());
        return new RankedCursor(this::search, first, this::nextRound);
    }

    private List<Hit> search(SearchRequest request) {
        // Asked again, since the answer now depends on it.
        holdsEveryCandidate(catalog.view(), wanted.length);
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
        return new Nearest();
    }

    /** The candidates for one row. */
    private final class Nearest implements RefCursor {
        private final double least = floor != null && floor.get() instanceof Number number ? number.doubleValue() : 0;
        private final LongSet given = new LongOpenHashSet();
        private long endOfRound = firstRound();
        private @Nullable RankedCursor amongMatches;
        private @Nullable Hit hit;

        @Override
        public boolean next() {
            if (hit != null && isLate(hit)) {
                return false;
            }
            if (amongMatches == null && given.size() == endOfRound) {
                endOfRound = nextRound(endOfRound);
                boolean mayEnd = cutoff.progress() * endOfRound >= given.size();
                LongSet matches = mayEnd
                        ? null
                        : matching.within(RECORDS_TO_OPEN + TRIAL_RECORDS_PER_CANDIDATE * endOfRound, filled());
                if (matches != null) {
                    matches.removeAll(given);
                    amongMatches = open(matches, firstRound());
                }
            }
            hit = amongMatches != null ? nextOf(amongMatches) : nextOfAll();
            return hit != null && hit.score() >= least && !isLate(hit) && given.add(hit.ref());
        }

        private @Nullable Hit nextOfAll() {
            Hit further = given.size() == hits.size() ? nextOf(Objects.requireNonNull(search)) : null;
            if (further != null) {
                hits.add(further);
            }
            return given.size() < hits.size() ? hits.get(given.size()) : null;
        }

        private static @Nullable Hit nextOf(RankedCursor cursor) {
            return cursor.next() ? new Hit(cursor.ref(), cursor.score()) : null;
        }

        @Override
        public long ref() {
            return Objects.requireNonNull(hit).ref();
        }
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
        matching.release();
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
