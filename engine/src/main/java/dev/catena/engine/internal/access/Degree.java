package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.expression.StoredColumn;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import java.util.List;

/**
 * Stands for all the edges of a hop whose edge and far end nobody reads, by the vertex's stored degree. Edges that
 * other slots hold, and that may not fill this hop too, are taken off the number.
 */
final class Degree extends Access {
    private final List<LabelCheck> farLabels;
    private final int[] rivals;
    private final StoredColumn types;
    private final StoredColumn sources;
    private final StoredColumn targets;

    private int[] rows = {};
    private long[] degrees = {};
    private int next;
    private int count;

    Degree(PatternFacts facts, ResolvedLink link, boolean forward, List<LabelCheck> farLabels, long rivals) {
        super(facts, new Arrival(facts, link, forward), rivals);
        this.rivals = Slots.stream(rivals).toArray();
        this.farLabels = farLabels.stream()
                .map(label -> label.reachedBy(link.side(!forward), link.types))
                .toList();
        this.types = new StoredColumn(catalog.execution);
        this.sources = new StoredColumn(catalog.execution);
        this.targets = new StoredColumn(catalog.execution);
    }

    @Override
    public boolean isForced() {
        return farLabels.isEmpty();
    }

    @Override
    public boolean counts() {
        return true;
    }

    @Override
    public long size() {
        for (LabelCheck label : farLabels) {
            if (!label.cannotFail()) {
                return UNUSABLE;
            }
        }
        return 1;
    }

    @Override
    public double estimate() {
        return size() == 1 ? Math.min(1, arrival().averageDegree()) : arrival().averageDegree();
    }

    @Override
    public boolean settles(Check check) {
        return (check.needs & fills) != Slots.NONE;
    }

    @Override
    public void open(Input input) {
        Batch batch = input.batch();
        count = input.to() - input.from();
        next = 0;
        rows = Batch.withRoom(rows, count);
        degrees = Batch.withRoom(degrees, batch.extent);
        System.arraycopy(input.rows(), input.from(), rows, 0, count);
        long[] vertices = batch.column(arrival().start).longs;
        arrival().reader().degrees(vertices, rows, count, degrees);
        for (int rival = 0; rival < rivals.length; rival++) {
            subtract(batch, rival, vertices);
        }
    }

    private void subtract(Batch batch, int rival, long[] vertices) {
        ResolvedLink link = arrival().link;
        Side side = arrival().side;
        long[] edges = batch.column(rivals[rival]).longs;
        long[] typeOf = types.read(Kind.EDGE, ColumnReader.TYPE, edges, rows, count).longs;
        long[] sourceOf =
                side == Side.IN ? null : sources.read(Kind.EDGE, ColumnReader.SOURCE, edges, rows, count).longs;
        long[] targetOf =
                side == Side.OUT ? null : targets.read(Kind.EDGE, ColumnReader.TARGET, edges, rows, count).longs;
        for (int i = 0; i < count; i++) {
            int at = rows[i];
            int meetings = (sourceOf != null && sourceOf[at] == vertices[at] ? 1 : 0)
                    + (targetOf != null && targetOf[at] == vertices[at] ? 1 : 0);
            if (meetings > 0
                    && ResolvedLink.allows(link.types, (int) typeOf[at])
                    && !isEarlierRival(batch, rival, at)) {
                degrees[at] -= link.meetsLoopsOnce() ? 1 : meetings;
            }
        }
    }

    private boolean isEarlierRival(Batch batch, int rival, int at) {
        for (int earlier = 0; earlier < rival; earlier++) {
            if (batch.column(rivals[earlier]).longs[at] == batch.column(rivals[rival]).longs[at]) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int read(Candidates out, int from, int to) {
        long[] factors = out.factors();
        int free = from;
        for (; free < to && next < count; next++) {
            out.parents[free] = rows[next];
            factors[free] = degrees[rows[next]];
            free += factors[free] > 0 ? 1 : 0;
        }
        return free;
    }

    @Override
    public String operator() {
        return "Degree";
    }
}
