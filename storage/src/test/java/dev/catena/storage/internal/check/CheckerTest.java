package dev.catena.storage.internal.check;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.PropertyRule;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.graph.AdjacencyKeys;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.BlockWriter;
import dev.catena.storage.internal.record.EdgeRecord;
import dev.catena.storage.internal.record.GroupRecord;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.record.VertexRecord;
import dev.catena.storage.internal.tree.LongTree;
import dev.catena.storage.internal.tree.Node;
import dev.catena.storage.internal.tree.TreeWriter;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages a sound store in one way at a time, behind valid checksums, as a bug in the engine would. */
class CheckerTest {
    // Vertex 0 is a hub with edges 0 to 199 from the leaves 3 to 202. Vertex 1 has edges 200 to 202 to vertex 2.
    private static final long HUB = 0;
    private static final long SPARSE = 1;
    private static final IndexDefinition UNIQUE = new IndexDefinition("numbers", VERTEX, ANY, List.of(0), true, false);
    private static final IndexDefinition PER_VERTEX = new IndexDefinition("hubs", EDGE, 0, List.of(0), false, true);

    private final Engine store = Opener.inMemory(new StoreOptions().pageBytes(512));

    /** The means of damage, over the pages of one commit. */
    record Tools(PageWriter pages, StoredGraph graph, TreeWriter trees, Schema schema) {
        EdgeRecord edge(long ref) {
            graph.edges.edit(ref);
            return graph.edges;
        }

        VertexRecord vertex(long ref) {
            graph.vertices.edit(ref);
            return graph.vertices;
        }

        GroupRecord group() {
            graph.groups.edit(0);
            return graph.groups;
        }

        void appendBlankGroup() {
            long blank = graph.groups.allocate();
            group().setNextGroup(blank);
        }

        void change(int tree, long key, java.util.function.LongUnaryOperator how) {
            LongTree.update(pages, trees, tree, key, how);
        }

        byte[] entry(IndexDefinition index, long ref, byte[] head) {
            return new IndexKeys(index, pages.pageBytes())
                    .entries(graph, ref, head)
                    .get(0);
        }

        int root(IndexDefinition index) {
            return schema.readyByName(index.name()).root();
        }

        /** Sets key 0 in the record alone. */
        void overwrite(long vertex, Object value) {
            ByteWriter payload = new ByteWriter();
            Payloads.writeSingle(payload, 0, value, ValueCodec.OPAQUE);
            patch(vertex, 0, payload.toArray());
        }

        void patch(long vertex, int key, byte[] payload) {
            ByteWriter patch = new ByteWriter();
            BlockReader.writeEntry(patch, key, payload, payload.length, false);
            new BlockWriter(pages, graph.blocks).patch(graph.vertices, vertex, patch.toArray());
        }

        byte[] blobPointer(long vertex) {
            return graph.vertex(vertex).blobPointer();
        }

        byte[] adjacencyRoot() {
            return pages.write(Layout.TREES, Layout.ADJACENCY_TREE);
        }
    }

    private static Arguments damage(String problem, Consumer<Tools> how) {
        return Arguments.of(problem, how);
    }

    static Stream<Arguments> chainsAndGroups() {
        return Stream.of(
                damage(
                        "edge record 202 points back to edge record 200 in the outgoing chain of vertex record 1",
                        t -> t.edge(202).setPrevious(Side.OUT, 200)),
                damage(
                        "edge record 5 points back to nothing in the incoming chain of group 0",
                        t -> t.edge(5).setPrevious(Side.IN, NONE)),
                damage(
                        "edge record 201 is missing from the outgoing edges of vertex record 1",
                        t -> t.edge(200).setNext(Side.OUT, 202)),
                damage(
                        "leads to edge record 200, which it has already passed",
                        t -> t.edge(202).setNext(Side.IN, 200)),
                damage(
                        "leads to edge record 99999, which is not in use",
                        t -> t.edge(202).setNext(Side.OUT, 99_999)),
                damage(
                        "leads to edge record 7, which belongs to vertex record 10",
                        t -> t.edge(202).setNext(Side.OUT, 7)),
                damage(
                        "ends at edge record 202, but its head says edge record 201",
                        t -> t.vertex(SPARSE).setLast(Side.OUT, 201)),
                damage(
                        "has 3 edges, but its stored degree is 4",
                        t -> t.vertex(SPARSE).setDegree(Side.OUT, 4)),
                damage(
                        "has 200 edges, but its stored degree is 199",
                        t -> t.group().setDegree(Side.IN, 199)),
                damage("edge record 200 dangles", t -> t.vertex(2).destroy()),
                damage("which has another label than the group", t -> t.edge(9).setEnds(12, 1, HUB)),
                damage("says that it belongs to vertex record 1", t -> t.group().describe(SPARSE, 0, Side.IN)),
                damage(
                        "vertex record 0 uses group 0, which is already in use",
                        t -> t.group().setNextGroup(0)),
                damage("group 1 of vertex record 0 is empty", Tools::appendBlankGroup),
                damage("group 1 of vertex record 0 is out of order", Tools::appendBlankGroup),
                damage(
                        "The adjacency tree lacks edge record 4",
                        t -> t.trees.remove(Layout.ADJACENCY_TREE, AdjacencyKeys.entry(0, 7, 4))),
                damage(
                        "The adjacency tree wrongly has edge record 4 to vertex record 8",
                        t -> t.trees.insert(Layout.ADJACENCY_TREE, AdjacencyKeys.entry(0, 8, 4))));
    }

    static Stream<Arguments> derivedData() {
        return Stream.of(
                damage(
                        "count of vertices labelled 'L0' is stored as 4, but there are 3",
                        t -> t.change(Layout.COUNTER_TREE, Counters.elements(VERTEX, 0), n -> n + 1)),
                damage(
                        "count of edges labelled 'T0' to vertices labelled 'L0' is stored as 0, but there are 200",
                        t -> t.change(Layout.COUNTER_TREE, Counters.edgesAt(0, 0, Side.IN), n -> 0)),
                damage(
                        "count of edges with the key 'k3' is stored as 1, but there are 0",
                        t -> t.change(Layout.COUNTER_TREE, Counters.withKey(EDGE, ANY, 3), n -> 1)),
                damage(
                        "The label tree lacks vertex record 1 among vertices labelled 'L0'",
                        t -> t.change(Layout.MEMBER_TREE, MemberCursor.wordKey(VERTEX, 0, 0), bits -> bits ^ 2)),
                damage(
                        "The label tree wrongly has edge record 0 among edges labelled 'T2'",
                        t -> t.change(Layout.MEMBER_TREE, MemberCursor.wordKey(EDGE, 2, 0), bits -> 1)),
                damage(
                        "lacks vertex record 0 among the dense vertices",
                        t -> t.change(
                                Layout.MEMBER_TREE, MemberCursor.wordKey(VERTEX, MemberCursor.DENSE, 0), bits -> 0)),
                damage(
                        "The id tree lacks the id 'hub'",
                        t -> t.trees.remove(Layout.ID_TREE, SuppliedIds.entry(VERTEX, "hub", HUB))),
                damage(
                        "The id tree wrongly has an id for vertex record 9",
                        t -> t.trees.insert(Layout.ID_TREE, SuppliedIds.entry(VERTEX, "x", 9))),
                damage(
                        "The id 'hub' of vertex record 1 leads to vertex record 0",
                        t -> t.patch(SPARSE, BlockReader.ID_KEY, ValueCodec.OPAQUE.encode("hub"))),
                damage("could be generated again", t -> t.pages.setRoot(Layout.suppliedRoot(VERTEX), 0)),
                damage(
                        "The index numbers lacks an entry for vertex record 9",
                        t -> t.trees.remove(t.root(UNIQUE), t.entry(UNIQUE, 9, Bytes.EMPTY))),
                damage("The index numbers wrongly has an entry for vertex record 9", t -> t.overwrite(9, -1)),
                damage(
                        "The index hubs lacks an entry for edge record 3",
                        t -> t.trees.remove(t.root(PER_VERTEX), t.entry(PER_VERTEX, 3, IndexKeys.head(HUB, Side.IN)))),
                damage(
                        "The index hubs wrongly has an entry for edge record 3",
                        t -> t.trees.insert(t.root(PER_VERTEX), t.entry(PER_VERTEX, 3, IndexKeys.head(6, Side.OUT)))),
                damage("The unique index numbers forbids a duplicate", t -> {
                    t.trees.remove(t.root(UNIQUE), t.entry(UNIQUE, 9, Bytes.EMPTY));
                    t.overwrite(9, 50);
                    t.trees.insert(t.root(UNIQUE), t.entry(UNIQUE, 9, Bytes.EMPTY));
                }));
    }

    static Stream<Arguments> recordsTreesAndSlots() {
        return Stream.of(
                damage(
                        "vertex record 9 has label set 77, which does not exist",
                        t -> t.vertex(9).setLabelSet(77)),
                damage(
                        "edge record 200 has edge label 77, which does not exist",
                        t -> t.edge(200).setEnds(SPARSE, 77, 2)),
                damage("vertex record 9 has key 77, which does not exist", t -> t.patch(9, 77, new byte[] {0, 0})),
                damage("vertex record 9 cannot be read", t -> t.patch(9, 1, new byte[] {0, 99})),
                damage("edge record 5 is free but not blank", t -> {
                    t.edge(5).destroy();
                    t.edge(5).setNext(Side.OUT, 1);
                }),
                damage("has key 1 out of order", t -> {
                    byte[] node = t.adjacencyRoot();
                    int offsets = Bytes.getInt(node, Node.HEADER_BYTES);
                    Bytes.putInt(node, Node.HEADER_BYTES, Integer.rotateLeft(offsets, 16));
                }),
                damage(
                        "The adjacency tree uses tree page 2, which is already in use",
                        t -> Bytes.putInt(t.adjacencyRoot(), 8, Layout.ADJACENCY_TREE)),
                damage("uses tree page 9999, which does not exist", t -> Bytes.putInt(t.adjacencyRoot(), 8, 9999)),
                damage("bytes, but says", t -> t.adjacencyRoot()[5] ^= 1),
                damage("is a leaf at depth 1, and others are at depth 2", t -> {
                    int inner = t.trees.create();
                    t.pages.write(Layout.TREES, inner)[0] = 1;
                    Bytes.putInt(t.pages.write(Layout.TREES, inner), 8, Node.child(t.adjacencyRoot(), 0));
                    Bytes.putInt(t.adjacencyRoot(), 8, inner);
                }),
                damage("tree page \\d+ is neither used nor free", t -> t.trees.create()),
                damage("uses tree page \\d+, which is also free", t -> t.trees.destroy(t.root(UNIQUE))),
                damage("group 1 is neither used nor free", t -> t.graph.groups.allocate()),
                damage("vertex record 0 uses group 0, which is also free", t -> t.graph.groups.free(0)),
                damage(
                        "free groups leads to 0 twice",
                        t -> IntStream.range(0, 2).forEach(i -> t.graph.groups.free(0))),
                damage(
                        "32-byte blob slot \\d+ is neither used nor free",
                        t -> t.graph.blobs.write(new byte[20], 0, 20)),
                damage(
                        "vertex record 2 uses 64-byte blob slot 0, which is also free",
                        t -> t.graph.blobs.free(t.blobPointer(2), 0)),
                damage("vertex record 2 uses 64-byte blob slot 0, which is already in use", t -> {
                    byte[] page = t.vertex(SPARSE).page();
                    System.arraycopy(page, 2 * 64, page, 64, 64);
                }));
    }

    @BeforeEach
    void populate() {
        RandomWrites.internNames(store);
        Stores.run(store, tx -> {
            int[] label = {0};
            tx.addVertex("hub", label);
            tx.addVertex(null, label);
            tx.set(VERTEX, tx.addVertex(null, label), 1, "x".repeat(55));
            for (int i = 0; i < 200; i++) {
                long leaf = tx.addVertex(null, Stores.NO_LABELS);
                tx.set(VERTEX, leaf, 0, i);
                tx.addEdge(null, leaf, 0, HUB);
            }
            IntStream.range(0, 3).forEach(i -> tx.addEdge(null, SPARSE, 1, 2));
            tx.createIndex(UNIQUE);
            tx.createIndex(PER_VERTEX);
        });
        Stores.assertClean(store);
    }

    private void apply(Consumer<Tools> damage) {
        Core core = store.core();
        PageWriter pages = core.snapshots().writer();
        Schema schema = core.snapshots().latest().schema();
        damage.accept(new Tools(pages, new StoredGraph(pages, core.names()), new TreeWriter(pages), schema));
        core.snapshots().publish(core.snapshots().prepare(pages, schema));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"chainsAndGroups", "derivedData", "recordsTreesAndSlots"})
    void damageIsNamed(String problem, Consumer<Tools> damage) {
        apply(damage);
        assertThat(Stores.problems(store))
                .anyMatch(java.util.regex.Pattern.compile(problem).asPredicate());
    }

    @Test
    void theCheckGoesOnPastDamage() {
        apply(t -> {
            t.vertex(9).setLabelSet(77);
            t.vertex(SPARSE).setDegree(Side.OUT, 4);
            Bytes.putInt(t.adjacencyRoot(), 8, 9999);
            t.trees.remove(t.root(UNIQUE), t.entry(UNIQUE, 20, Bytes.EMPTY));
        });
        assertThat(Stores.problems(store)).hasSize(4);
    }

    @Test
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void randomBytesNeverHangOrThrow() {
        Random random = new Random(1);
        int noticed = 0;
        for (int round = 0; round < 200; round++) {
            int space = random.nextInt(Layout.FIRST_BLOB_SPACE);
            int page = random.nextInt(store.core()
                    .snapshots()
                    .reader(store.core().snapshots().latest())
                    .pageLimit(space));
            int at = random.nextInt(space == Layout.GROUPS ? 32 : 512);
            int bits = 1 + random.nextInt(255);
            Consumer<Tools> flip = t -> t.pages.write(space, page)[at] ^= (byte) bits;
            apply(flip);
            noticed += Stores.problems(store).isEmpty() ? 0 : 1;
            apply(flip);
        }
        // The rest hit unused bytes, or versions and generations, which may have any value.
        assertThat(noticed).isGreaterThan(100);
    }

    @Test
    void findsAnElementThatBreaksAConstraint() {
        try (Engine typed = Opener.inMemory(new StoreOptions())) {
            int key = typed.keys().intern("k");
            long vertex = Stores.call(typed, tx -> {
                tx.createIndex(new IndexDefinition(
                        "whole",
                        VERTEX,
                        ANY,
                        List.of(key),
                        false,
                        false,
                        IndexType.NONE,
                        PropertyRule.ofTypes("INTEGER")));
                long added = tx.addVertex(null, Stores.NO_LABELS);
                tx.set(VERTEX, added, key, 1);
                return added;
            });
            PageWriter pages = typed.core().snapshots().writer();
            Schema schema = typed.core().snapshots().latest().schema();
            new Tools(pages, new StoredGraph(pages, typed.core().names()), new TreeWriter(pages), schema)
                    .overwrite(vertex, "one");
            typed.core().snapshots().publish(typed.core().snapshots().prepare(pages, schema));
            assertThat(Stores.problems(typed))
                    .singleElement()
                    .asString()
                    .endsWith("must have the property k as INTEGER, and has 'one'");
        }
    }
}
