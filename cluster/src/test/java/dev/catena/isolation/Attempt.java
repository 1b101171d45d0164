package dev.catena.isolation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** What a client knows of one transaction. Times are ticks of a clock that all clients share. */
final class Attempt {
    /** The version of an item that has not been created. */
    static final long UNBORN = 0;

    /** @param row null for a removal */
    record Write(long item, long replaced, Row row) {}

    /**
     * @param summary what the answer is for the rows that match; null if the answer is the set of their versions
     * @param own the transaction's latest write to each item, at the time
     */
    record Read(
            boolean byPredicate,
            Predicate<Row> matches,
            Function<List<Row>, Object> summary,
            Object answer,
            Map<Long, Write> own) {}

    final String name;
    final List<Write> writes = new ArrayList<>();
    final List<Read> reads = new ArrayList<>();
    final List<String> log = new ArrayList<>();
    final Map<Long, Write> latest = new HashMap<>();
    boolean committed = true;
    long began;
    long commitSent;
    long ended = Long.MAX_VALUE;

    Attempt(String name) {
        this.name = name;
    }

    Attempt write(long item, long replaced, Row row) {
        Write write = new Write(item, replaced, row);
        writes.add(write);
        latest.put(item, write);
        return this;
    }

    /** @param versions none if the item was not found */
    Attempt readItem(long item, Collection<Long> versions) {
        return add(false, row -> row.item() == item, null, Set.copyOf(versions));
    }

    Attempt readAll(Predicate<Row> matches, Collection<Long> versions) {
        return add(true, matches, null, Set.copyOf(versions));
    }

    Attempt readSummary(Predicate<Row> matches, Function<List<Row>, Object> summary, Object answer) {
        return add(true, matches, summary, answer);
    }

    private Attempt add(
            boolean byPredicate, Predicate<Row> matches, Function<List<Row>, Object> summary, Object answer) {
        reads.add(new Read(byPredicate, matches, summary, answer, Map.copyOf(latest)));
        return this;
    }

    @Override
    public String toString() {
        return name;
    }
}
