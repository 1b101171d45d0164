package dev.catena.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A copy of a graph that is kept by the change feed alone. Each row must start from what the copy holds. */
public final class FeedConsumer {
    private record Key(Kind kind, Object id) {}

    private final Map<Key, ElementChange.State> elements = new HashMap<>();
    private ChangeCursor cursor;

    /** Starts from what the store holds now, and not from nothing. */
    public static FeedConsumer of(Store store) {
        FeedConsumer consumer = new FeedConsumer();
        try (Transaction tx = store.begin()) {
            consumer.elements.putAll(read(store, tx));
            consumer.cursor = tx.changeCursor();
        }
        return consumer;
    }

    public static List<ElementChange> rows(Store store, ChangeCursor after, int pageRows) {
        List<ElementChange> rows = new ArrayList<>();
        for (List<ElementChange> page = store.changes(after, pageRows);
                !page.isEmpty();
                page = store.changes(rows.get(rows.size() - 1).cursor(), pageRows)) {
            rows.addAll(page);
        }
        return rows;
    }

    public FeedConsumer copy() {
        FeedConsumer copy = new FeedConsumer();
        copy.elements.putAll(elements);
        copy.cursor = cursor;
        return copy;
    }

    /** Applies what is new, after which the copy must equal the store. Returns those rows. */
    public List<ElementChange> catchUp(Store store, int pageRows) {
        List<ElementChange> rows = rows(store, cursor, pageRows);
        rows.forEach(this::apply);
        try (Transaction tx = store.begin()) {
            assertThat(elements).as("what the feed has built").isEqualTo(read(store, tx));
        }
        return rows;
    }

    private void apply(ElementChange row) {
        if (cursor != null && row.cursor().toString().compareTo(cursor.toString()) <= 0) {
            throw new AssertionError(row.cursor() + " follows " + cursor);
        }
        Key key = new Key(row.kind(), row.id());
        ElementChange.State former = row.after() == null ? elements.remove(key) : elements.put(key, row.after());
        if (!Objects.equals(former, row.before())) {
            throw new AssertionError("The copy has " + former + " before " + row);
        }
        ElementChange.State either = former != null ? former : row.after();
        if (row.kind() == Kind.EDGE
                && !(elements.containsKey(new Key(Kind.VERTEX, either.source()))
                        && elements.containsKey(new Key(Kind.VERTEX, either.target())))) {
            throw new AssertionError("The copy lacks an end of " + row);
        }
        cursor = row.cursor();
    }

    private static Map<Key, ElementChange.State> read(Store store, Transaction tx) {
        Map<Key, ElementChange.State> all = new HashMap<>();
        for (Kind kind : Kind.values()) {
            for (long ref : Stores.refs(tx.scan(kind, GraphView.ANY))) {
                Map<String, List<ElementChange.Value>> properties = new HashMap<>();
                for (int key : tx.keys(kind, ref)) {
                    properties.put(
                            store.keys().name(key),
                            kind == Kind.EDGE
                                    ? List.of(new ElementChange.Value(tx.value(kind, ref, key), Map.of()))
                                    : tx.values(ref, key).stream()
                                            .map(value -> named(store, value))
                                            .toList());
                }
                all.put(
                        new Key(kind, tx.id(kind, ref)),
                        kind == Kind.EDGE
                                ? new ElementChange.State(
                                        List.of(store.types().name(tx.type(ref))),
                                        tx.id(Kind.VERTEX, tx.source(ref)),
                                        tx.id(Kind.VERTEX, tx.target(ref)),
                                        properties)
                                : new ElementChange.State(
                                        Arrays.stream(tx.labels(ref))
                                                .mapToObj(store.labels()::name)
                                                .toList(),
                                        null,
                                        null,
                                        properties));
            }
        }
        return all;
    }

    private static ElementChange.Value named(Store store, VertexValue value) {
        Map<String, Object> meta = new HashMap<>();
        value.meta().forEach((key, metaValue) -> meta.put(store.keys().name(key), metaValue));
        return new ElementChange.Value(value.value(), meta);
    }
}
