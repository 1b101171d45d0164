package dev.catena.storage.internal.isolation;

import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteWriter;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.LongStream;

/**
 * Holds a transaction's reads against a later state of the graph. If they all hold, the transaction would have done the
 * same had it run at that moment, and so the order of commits is a serial order. No history of commits is kept.
 */
public final class ReadValidator {
    private final StoredGraph then;
    private final long thenCommit;
    private final Schema thenSchema;
    private final KnownNames known;
    private final long seed = ThreadLocalRandom.current().nextLong();

    public ReadValidator(StoredGraph then, long thenCommit, Schema thenSchema, KnownNames known) {
        this.then = then;
        this.thenCommit = thenCommit;
        this.thenSchema = thenSchema;
        this.known = known;
    }

    /** @throws StaleRead at the first that does not hold */
    public void validate(ReadSet reads, StoredGraph now, Schema schema) {
        Observation.Interval interval = new Observation.Interval(then, thenCommit, now);
        Observation before = new Observation(then, thenSchema, known, seed, interval);
        Observation after = new Observation(now, schema, known, seed, interval);
        Read stale = reads.firstFailing(
                read -> read.surelyHolds(before, after) || before.digest(read) == after.digest(read));
        if (stale != null) {
            throw new StaleRead(stale);
        }
    }

    /** Writes the reads with what they showed, for {@link ReadCodec#validate} on replicas that lack the snapshot. */
    public void encode(ReadSet reads, ByteWriter out) {
        ReadCodec.write(out, reads, new Observation(then, thenSchema, known, seed, null), known, seed);
    }

    /** Says what was read, and by which element it differs from the latest commit. */
    public ConflictException explain(StaleRead stale, StoredGraph now, Schema schema) {
        Observation.Interval interval = new Observation.Interval(then, thenCommit, now);
        Read witness = stale.read.witness();
        Long2LongMap before = new Observation(then, thenSchema, known, seed, interval).digestByElement(witness);
        Long2LongMap after = new Observation(now, schema, known, seed, interval).digestByElement(witness);
        Wording words = new Wording(then, now);
        long[] differing = LongStream.concat(
                        after.keySet().longStream(), before.keySet().longStream())
                .filter(element -> before.get(element) != after.get(element))
                .toArray();
        // A range that was cut short also gains or loses elements that are themselves as they were.
        String change = Arrays.stream(differing)
                .boxed()
                .min(Comparator.comparing(element -> isUntouched(kindOf(element), element / 2, now)))
                .map(element -> change(kindOf(element), element / 2, words))
                .orElse("changed that");
        return new ConflictException("Conflict: this transaction read " + stale.read.describe(words)
                + ", and another transaction has since " + change + ". Retry the transaction");
    }

    private boolean isUntouched(Kind kind, long ref, StoredGraph now) {
        return then.exists(kind, ref)
                && now.exists(kind, ref)
                && Arrays.equals(
                        then.block(kind, ref).rest(), now.block(kind, ref).rest());
    }

    private static Kind kindOf(long element) {
        return Kind.values()[(int) (element & 1)];
    }

    private String change(Kind kind, long ref, Wording words) {
        String verb = !then.exists(kind, ref) ? "added " : words.now().exists(kind, ref) ? "changed " : "removed ";
        return verb + words.element(kind, ref);
    }
}
