package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.VertexValue;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A merge's failed search conflicts with a match made meanwhile in any way, and with nothing that only comes close. */
class ProbeTest extends DiskStoreFixture {
    private static final int[] LABEL = {FIRST};

    private long add(int[] labels, Object value) {
        return call(tx -> {
            long vertex = tx.addVertex(null, labels);
            tx.set(VERTEX, vertex, FIRST, value);
            return vertex;
        });
    }

    private static Probe.Vertex having(Object value) {
        return new Probe.Vertex(LABEL, Map.of(FIRST, value));
    }

    private boolean conflicts(Probe probe, Runnable meanwhile) {
        return !Stores.attempt(store, tx -> {
            tx.guardAbsent(probe);
            tx.setVariable("merged", true);
            meanwhile.run();
        });
    }

    private void index(boolean wanted) {
        if (wanted) {
            run(tx -> tx.createIndex(new IndexDefinition("index", VERTEX, FIRST, List.of(FIRST), false, false)));
        }
    }

    @ParameterizedTest(name = "indexed: {0}")
    @ValueSource(booleans = {false, true})
    void vertices(boolean indexed) {
        index(indexed);
        long unlabelled = add(NO_LABELS, 2);
        long other = add(LABEL, 0);
        assertThat(conflicts(having(1), () -> add(LABEL, 1.0))).isTrue();
        assertThat(conflicts(having(2), () -> run(tx -> tx.setLabels(unlabelled, new int[] {SECOND, FIRST}))))
                .isTrue();
        assertThat(conflicts(having(3), () -> run(tx -> tx.set(VERTEX, other, FIRST, 3L))))
                .isTrue();
        List<VertexValue> several = List.of(new VertexValue("a", 9, Map.of()), new VertexValue("b", 4, Map.of()));
        assertThat(conflicts(having(4), () -> run(tx -> tx.setValues(other, FIRST, several))))
                .isTrue();

        assertThat(conflicts(having(5), () -> add(LABEL, "5"))).isFalse();
        assertThat(conflicts(having(6), () -> add(new int[] {SECOND}, 6))).isFalse();
        assertThat(conflicts(having(7), () -> run(tx -> tx.remove(VERTEX, add(LABEL, 8)))))
                .isFalse();
        assertThat(conflicts(new Probe.Vertex(LABEL, Map.of(FIRST, 10, SECOND, 1)), () -> add(LABEL, 10)))
                .isFalse();
    }

    @ParameterizedTest(name = "indexed: {0}")
    @ValueSource(booleans = {false, true})
    void edges(boolean indexed) {
        index(indexed);
        long from = add(LABEL, "from");
        long to = add(LABEL, "to");
        Stores.addSpokes(store, to, FIRST, 100);
        Probe exact = new Probe.Edge(new Probe.At(from), Side.OUT, FIRST, Map.of(FIRST, 1), new Probe.At(to));
        assertThat(conflicts(exact, () -> link(to, FIRST, from, 1))).isFalse();
        assertThat(conflicts(exact, () -> link(from, SECOND, to, 1))).isFalse();
        assertThat(conflicts(exact, () -> link(from, FIRST, from, 1))).isFalse();
        assertThat(conflicts(exact, () -> link(from, FIRST, to, 2))).isFalse();
        assertThat(conflicts(exact, () -> link(from, FIRST, to, 1L))).isTrue();

        long edge = link(from, FIRST, to, 0);
        Probe eitherWay = new Probe.Edge(having("to"), Side.BOTH, ANY, Map.of(FIRST, 3), having("from"));
        assertThat(conflicts(eitherWay, () -> run(tx -> tx.set(EDGE, edge, FIRST, 3))))
                .isTrue();
        Probe renamedEnd = new Probe.Edge(having("from"), Side.OUT, FIRST, Map.of(), having("renamed"));
        assertThat(conflicts(renamedEnd, () -> run(tx -> tx.set(VERTEX, to, FIRST, "renamed"))))
                .isTrue();
    }

    private long link(long source, int type, long target, Object value) {
        return call(tx -> {
            long edge = tx.addEdge(null, source, type, target);
            tx.set(EDGE, edge, FIRST, value);
            return edge;
        });
    }
}
