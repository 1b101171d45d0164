package dev.catena.storage.internal.catalog;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * How far replicas have agreed on using freed records again. No replica knows the others' snapshots, nor which of their leased records a late commit
 * will yet take, so they go through rounds of three steps. Each step raises a horizon, and a commit whose snapshot is older is refused.
 *
 * <pre>
 * 1  Leases end: no later transaction uses a record that was leased before.
 * 2  Earlier transactions are refused, so records below the limits that are free now stay free.
 * 3  Transactions that saw an element in one of those are refused. Each is leased again, once.
 * </pre>
 * <p>So a step is safe at any time. Replicas wait for their transactions before it only to spare them a conflict. Until step 3 the last round's
 * records go on being leased, and this round passes those over.
 */
public final class RecordReuse {
    private static final int STEPS = 3;

    /** How many steps have been taken. */
    public long step;

    /** The commit of the last step. */
    public long mark;

    /** The commit of the step before. */
    public long horizon;

    /** By kind, the first record that was not leased when this round began. */
    public final long[] limits = new long[2];

    /** By kind, the first word of 64 records that the last whole round has not leased again. */
    public final long[] cursors = new long[2];

    /** By kind, where the cursor stood when leases ended. */
    private final long[] cursorsAtStart = new long[2];

    /** By kind, the words that were leased while the last whole round was under way, as the starts and ends of ranges. */
    private final long[][] passed = {{}, {}};

    /** How many rounds are whole. */
    public long round() {
        return step / STEPS;
    }

    /** Whether the last whole round may lease a word's free records. */
    public boolean offers(int kind, long word) {
        return Arrays.stream(passed[kind]).filter(bound -> bound <= word).count() % 2 == 0;
    }

    /** The parts of a range that are on offer. */
    private long[] offeredWithin(int kind, long from, long to) {
        LongArrayList bounds = new LongArrayList();
        if (offers(kind, from)) {
            bounds.add(from);
        }
        Arrays.stream(passed[kind]).filter(bound -> bound > from && bound < to).forEach(bounds::add);
        if (bounds.size() % 2 == 1) {
            bounds.add(to);
        }
        return bounds.toLongArray();
    }

    /** Whether leases have just ended. */
    public boolean endsLeases() {
        return step % STEPS == 1;
    }

    /** Whether the records that are free at the {@link #mark} are those that the round will lease. */
    public boolean findsFree() {
        return step % STEPS == 2;
    }

    public boolean isBetweenRounds() {
        return step % STEPS == 0;
    }

    public void advance(long commit) {
        step++;
        horizon = endsLeases() ? horizon : mark;
        mark = commit;
        for (int kind = 0; kind < cursors.length; kind++) {
            if (endsLeases()) {
                cursorsAtStart[kind] = cursors[kind];
            } else if (isBetweenRounds()) {
                passed[kind] = offeredWithin(kind, cursorsAtStart[kind], cursors[kind]);
                cursors[kind] = 0;
            }
        }
    }

    /** Leases the free records up to a word. Returns the first word, or -1 if another round has ended. */
    public long lease(int kind, long wantedRound, long end) {
        if (wantedRound != round()) {
            return -1;
        }
        long first = cursors[kind];
        cursors[kind] = Math.max(first, end);
        return first;
    }

    void read(ByteReader in) {
        step = in.readVarint();
        mark = in.readVarint();
        horizon = in.readVarint();
        pairs().forEach(pair -> Arrays.setAll(pair, i -> in.readVarint()));
        Arrays.setAll(
                passed,
                kind -> LongStream.range(0, in.readCount())
                        .map(i -> in.readVarint())
                        .toArray());
    }

    void write(ByteWriter out) {
        out.writeVarint(step).writeVarint(mark).writeVarint(horizon);
        pairs().forEach(pair -> Arrays.stream(pair).forEach(out::writeVarint));
        for (long[] bounds : passed) {
            out.writeVarint(bounds.length);
            Arrays.stream(bounds).forEach(out::writeVarint);
        }
    }

    private List<long[]> pairs() {
        return List.of(limits, cursors, cursorsAtStart);
    }
}
