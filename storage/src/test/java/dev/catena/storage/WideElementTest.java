package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Elements with many keys or many values behave as narrow ones do, also while they turn from one into the other. */
class WideElementTest extends DiskStoreFixture {
    private static final int KEYS = 300;
    private static final int DISTINCT_VALUES = 150;
    private static final IndexDefinition SINGLE = new IndexDefinition("one", VERTEX, ANY, List.of(FIRST), false, false);
    private static final IndexDefinition PAIR =
            new IndexDefinition("two", VERTEX, ANY, List.of(KEYS - 1, FIRST), false, false);

    @Override
    protected StoreOptions options() {
        return super.options().transactionBytes(2 << 20);
    }

    @BeforeEach
    void internKeys() {
        IntStream.range(0, KEYS).forEach(key -> store.keys().intern("k" + key));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void randomEditsAgreeWithAModel(long seed) {
        Random random = new Random(seed);
        run(tx -> List.of(SINGLE, PAIR).forEach(tx::createIndex));
        Map<Long, Map<Integer, List<VertexValue>>> model = new HashMap<>();
        for (int round = 0; round < 6; round++) {
            int addedPercent = round % 3 == 2 ? 10 : 65;
            run(tx -> {
                if (model.size() < 2) {
                    model.put(tx.addVertex("id" + model.size(), NO_LABELS), new HashMap<>());
                }
                for (int step = 0; step < 1200; step++) {
                    model.forEach((vertex, keys) -> edit(tx, vertex, keys, random, addedPercent));
                    if (random.nextInt(100) == 0) {
                        compare(tx, model);
                    }
                }
                compare(tx, model);
            });
            run(tx -> compare(tx, model));
            Stores.assertClean(store);
        }
        reopen();
        run(tx -> compare(tx, model));
    }

    private static void edit(
            Transaction tx, long vertex, Map<Integer, List<VertexValue>> keys, Random random, int addedPercent) {
        int key = random.nextBoolean() ? random.nextInt(2) : random.nextInt(KEYS);
        List<VertexValue> values = keys.computeIfAbsent(key, absent -> new ArrayList<>());
        VertexValue fresh = new VertexValue(tx.newValueId(), random.nextInt(DISTINCT_VALUES), Map.of());
        boolean adds = random.nextInt(100) < addedPercent;
        if (key > SECOND || random.nextInt(600) == 0) {
            values.clear();
            values.addAll(adds ? List.of(fresh) : List.of());
            tx.setValues(vertex, key, values);
        } else if (adds || values.isEmpty()) {
            values.add(fresh);
            tx.addValue(vertex, key, fresh);
        } else {
            int at = random.nextInt(values.size());
            VertexValue old = values.remove(at);
            VertexValue next =
                    random.nextInt(5) == 0 ? new VertexValue(old.id(), fresh.value(), Map.of(SECOND, "meta")) : null;
            tx.replaceValue(vertex, key, tx.placeOfId(vertex, key, old.id()), next);
            values.addAll(at, next == null ? List.of() : List.of(next));
        }
        int place = tx.placeOfValue(vertex, key, fresh.value());
        assertThat(place < 0 ? null : tx.valueAt(vertex, key, place))
                .isEqualTo(values.stream()
                        .filter(value -> value.value().equals(fresh.value()))
                        .findFirst()
                        .orElse(null));
    }

    private static void compare(Transaction tx, Map<Long, Map<Integer, List<VertexValue>>> model) {
        model.forEach((vertex, keys) -> {
            keys.values().removeIf(List::isEmpty);
            Map<Integer, List<VertexValue>> found = new HashMap<>();
            for (int key : tx.keys(VERTEX, vertex)) {
                assertThat(found.put(key, tx.values(vertex, key))).isNull();
                assertThat(tx.value(VERTEX, vertex, key) == GraphView.SEVERAL)
                        .isEqualTo(found.get(key).size() > 1);
            }
            assertThat(found).isEqualTo(keys);
            assertThat(tx.find(VERTEX, tx.id(VERTEX, vertex))).isEqualTo(vertex);
        });
        assertThat(tx.countWithKey(VERTEX, ANY, FIRST))
                .isEqualTo(model.values().stream()
                        .filter(keys -> keys.containsKey(FIRST))
                        .count());
        assertThat(tx.isMultiValued(SECOND))
                .isEqualTo(model.values().stream()
                        .anyMatch(keys -> keys.getOrDefault(SECOND, List.of()).size() > 1));
        for (int wanted = 0; wanted < DISTINCT_VALUES; wanted += 7) {
            Object value = wanted;
            List<Long> holders = model.keySet().stream()
                    .filter(vertex -> model.get(vertex).getOrDefault(FIRST, List.of()).stream()
                            .anyMatch(each -> value.equals(each.value())))
                    .toList();
            assertThat(Stores.refs(tx.seek(SINGLE, KeyRange.equalTo(value), false)))
                    .containsExactlyInAnyOrderElementsOf(holders);
            model.forEach((vertex, keys) -> keys.getOrDefault(KEYS - 1, List.of())
                    .forEach(lead -> assertThat(Stores.refs(tx.seek(PAIR, KeyRange.equalTo(lead.value(), value), false))
                                    .contains(vertex))
                            .isEqualTo(holders.contains(vertex))));
        }
    }

    private static void setAll(Transaction tx, long vertex, int from, int to, int value) {
        IntStream.range(from, to).forEach(key -> tx.set(VERTEX, vertex, key, value));
    }

    @Test
    void wideWritesConflictOnlyWhereTheirKeysMeet() {
        long vertex = Stores.vertex(store);
        run(tx -> setAll(tx, vertex, 0, KEYS, 0));
        try (Transaction low = store.begin();
                Transaction high = store.begin();
                Transaction middle = store.begin()) {
            setAll(low, vertex, 0, 100, 1);
            setAll(high, vertex, 200, KEYS, 2);
            setAll(middle, vertex, 100, 201, 3);
            low.commit();
            high.commit();
            assertThatThrownBy(middle::commit)
                    .isInstanceOf(ConflictException.class)
                    .hasMessageContaining("k200");
        }
        run(tx -> assertThat(IntStream.of(99, 100, 200).mapToObj(key -> tx.value(VERTEX, vertex, key)))
                .containsExactly(1, 0, 2));
    }

    @Test
    void aValueThatPassesTheMemoryLimitChangesNothing() {
        long vertex = Stores.vertex(store);
        run(tx -> {
            IntStream.range(0, 200).forEach(i -> tx.addValue(vertex, FIRST, new VertexValue("v" + i, i, Map.of())));
            List<VertexValue> before = tx.values(vertex, FIRST);
            VertexValue huge = new VertexValue("huge", "x".repeat(1 << 20), Map.of());
            assertThatThrownBy(() -> tx.addValue(vertex, FIRST, huge)).isInstanceOf(LimitException.class);
            assertThatThrownBy(() -> tx.setValues(vertex, FIRST, List.of(huge))).isInstanceOf(LimitException.class);
            assertThat(tx.values(vertex, FIRST)).hasSize(200).isEqualTo(before);
        });
    }

    @Test
    void rewritingDoesNotUseUpTheMemoryLimit() {
        long vertex = Stores.vertex(store);
        run(tx -> {
            for (int round = 0; round < 200; round++) {
                setAll(tx, vertex, 0, KEYS, round);
                IntStream.range(0, 100).forEach(i -> tx.addValue(vertex, FIRST, new VertexValue("v" + i, i, Map.of())));
            }
        });
        run(tx -> assertThat(tx.values(vertex, FIRST)).hasSize(101));
    }
}
