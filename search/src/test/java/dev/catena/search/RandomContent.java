package dev.catena.search;

import dev.catena.storage.Stores;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random writes of texts and vectors, with values of every kind that an index must pass over. */
final class RandomContent {
    static final int DIMENSIONS = 5;

    private static final List<String> WORDS = List.of(
            "graph",
            "graphs",
            "Graph",
            "the",
            "hub",
            "hubs",
            "running",
            "runs",
            "café",
            "naïve",
            "東京",
            "a1",
            "x-ray",
            "ada@example.org",
            "z".repeat(130),
            "😀",
            "edge",
            "ledge",
            "wedge");

    private final Random random;

    RandomContent(Random random) {
        this.random = random;
    }

    String word() {
        return WORDS.get(random.nextInt(1 + random.nextInt(WORDS.size())));
    }

    String text() {
        return Stream.generate(this::word)
                .limit(random.nextInt(random.nextInt(12) == 0 ? 300 : 7))
                .collect(Collectors.joining(" "));
    }

    float[] vector() {
        return Vectors.normal(random, DIMENSIONS, 1);
    }

    void write(Transaction tx) {
        Kind kind = random.nextInt(3) == 0 ? Kind.EDGE : Kind.VERTEX;
        List<Long> vertices = Stores.refs(tx.scan(Kind.VERTEX, GraphView.ANY));
        List<Long> elements = Stores.refs(tx.scan(kind, GraphView.ANY));
        int choice = vertices.isEmpty() ? 0 : random.nextInt(elements.isEmpty() ? 10 : 20);
        if (choice < 10) {
            // The first vertex becomes a hub, whose edges go unlisted with it.
            long ref = kind == Kind.VERTEX || vertices.isEmpty()
                    ? GraphView.NONE
                    : tx.addEdge(null, vertices.get(0), owner(), pick(vertices));
            Kind made = ref == GraphView.NONE ? Kind.VERTEX : Kind.EDGE;
            ref = made == Kind.VERTEX ? tx.addVertex(null, labels()) : ref;
            for (int key = 0; key <= Fixture.VECTOR; key++) {
                set(tx, made, ref, key);
            }
        } else if (choice < 12) {
            tx.remove(kind, pick(elements));
        } else if (choice < 13) {
            tx.setLabels(pick(vertices), labels());
        } else if (choice < 14) {
            tx.addValue(pick(vertices), Fixture.TITLE, new VertexValue(tx.newValueId(), text(), Map.of()));
        } else {
            set(tx, kind, pick(elements), random.nextInt(Fixture.VECTOR + 1));
        }
    }

    private void set(Transaction tx, Kind kind, long ref, int key) {
        switch (random.nextInt(14)) {
            case 0 -> tx.unset(kind, ref, key);
            case 1 -> tx.set(kind, ref, key, 7);
            case 2 -> tx.set(kind, ref, key, List.of(text(), text()));
            case 3 ->
                tx.set(
                        kind,
                        ref,
                        key,
                        List.of(
                                        new float[DIMENSIONS],
                                        new float[] {1, Float.NaN, 1, 1, 1},
                                        List.of(1, 2),
                                        List.of(1, 2, 3, 4, 5),
                                        List.of(1.0, 2.0, 3.0, 4.0, 5.0))
                                .get(random.nextInt(5)));
            default -> tx.set(kind, ref, key, key == Fixture.VECTOR ? vector() : text());
        }
    }

    private int owner() {
        return random.nextInt(5) % 3 * random.nextInt(2);
    }

    private int[] labels() {
        return IntStream.of(owner(), owner()).distinct().toArray();
    }

    private long pick(List<Long> refs) {
        return refs.get(random.nextInt(refs.size()));
    }
}
