package dev.catena.storage.simulation;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.DuplicateException;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.bulk.Compactor;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.tx.IndexUpgrade;
import dev.catena.storage.internal.value.ValueCodec;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A store with indexes of format 1, whose commits are all still in the log, as after a crash of the older release. */
class IndexUpgradeTest {
    private static final Instant FINE = Instant.ofEpochSecond(5, 6);
    private static final Logger LOG = Logger.getLogger(IndexUpgrade.class.getName());

    /** Three pairs, each of one value. */
    private static final List<Object> VALUES =
            List.of('a', "a", Timestamp.from(FINE), FINE.atZone(ZoneOffset.UTC), Duration.ZERO, Period.ZERO);

    private final SimulatedDisk disk = new SimulatedDisk(1);
    private final Engine old = Recovery.open(disk);
    private final int key = old.keys().intern("v");
    private final int type = old.types().intern("T");
    private final IndexDefinition unique = new IndexDefinition("unique", VERTEX, ANY, List.of(key), true, false);
    private final IndexDefinition perVertex = new IndexDefinition("own", EDGE, type, List.of(key), false, true);
    private final List<Long> vertices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private long hub;

    @BeforeEach
    void writeAsFormatOne() {
        LOG.setFilter(record -> !warnings.add(record.getMessage()));
        old.core().commit(CommitRequest.housekeeping(changes -> {
            changes.defineIndex(1_000_000, unique, true);
            changes.finishIndex(1_000_000);
            changes.defineIndex(1_000_001, perVertex, true);
            changes.finishIndex(1_000_001);
        }));
        hub = Stores.vertex(old);
        Stores.addSpokes(old, hub, type, Recovery.smallOptions().denseThreshold());
        VALUES.forEach(value -> vertices.add(add(old, value)));
        long gone = add(old, 'b');
        Stores.run(old, tx -> tx.remove(VERTEX, gone));
    }

    @AfterEach
    void stopListening() {
        LOG.setFilter(null);
    }

    private long add(Engine engine, Object value) {
        return Stores.call(engine, tx -> {
            long vertex = tx.addVertex(null, Stores.NO_LABELS);
            tx.set(VERTEX, vertex, key, value);
            tx.set(EDGE, tx.addEdge(null, vertex, type, hub), key, value);
            return vertex;
        });
    }

    private void assertUpgraded(Engine engine) {
        Stores.assertClean(engine);
        try (Transaction tx = engine.begin()) {
            assertThat(tx.indexes()).containsExactlyInAnyOrder(unique, perVertex);
            for (Object value : VALUES) {
                assertThat(Stores.refs(tx.seek(unique, KeyRange.equalTo(value), false)))
                        .hasSize(2);
                assertThat(Stores.refs(tx.seek(perVertex, hub, Side.IN, KeyRange.equalTo(value), false)))
                        .hasSize(2);
            }
        }
    }

    @Test
    void anOutdatedIndexIsKeptButNotUsed() {
        Stores.assertClean(old);
        assertThat(Stores.call(old, Transaction::indexes)).isEmpty();
        assertThat(Stores.call(old, Transaction::declaredIndexes)).hasSize(2);
        assertThatThrownBy(() -> add(old, 'a')).isInstanceOf(DuplicateException.class);
    }

    @Test
    void itSurvivesACrashAtAnyPoint() {
        SimulatedDisk survivor = disk.afterKill();
        List<SimulatedDisk> crashes = new ArrayList<>();
        survivor.listen((call, file) -> {
            crashes.add(survivor.afterPowerCut());
            return SimulatedDisk.Outcome.SUCCEEDS;
        });
        Engine engine = Recovery.open(survivor);
        assertUpgraded(engine);
        engine.close();
        assertThat(crashes).hasSizeGreaterThan(5).allSatisfy(crash -> assertUpgraded(Recovery.open(crash)));
    }

    @Test
    void duplicatesAreKeptAndNamedUntilTheyAreGone() {
        old.close();
        Engine engine = Recovery.open(disk);
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("unique", "vertex " + vertices.get(0), "vertex " + vertices.get(1));
        assertThatThrownBy(() -> add(engine, FINE)).isInstanceOf(DuplicateException.class);
        Compactor.compact(engine, Recovery.smallOptions());

        Engine compacted = Recovery.open(disk);
        assertUpgraded(compacted);
        assertThat(warnings).hasSize(2);
        Stores.run(compacted, tx -> {
            assertThat(tx.holdsDuplicates("unique")).isTrue();
            List.of(0, 2, 4).forEach(place -> tx.unset(VERTEX, vertices.get(place), key));
        });
        compacted.close();

        Engine mended = Recovery.open(disk);
        Stores.run(mended, tx -> assertThat(tx.holdsDuplicates("unique")).isFalse());
        assertThat(warnings).hasSize(2);
    }

    @Test
    void twoIdsThatAreNowOneAreEachFoundByTheirOwnClass() {
        List<Object> ids = List.of(new Date(0), Instant.EPOCH, new Timestamp(0), 'c', "c");
        long first = vertices.get(vertices.size() - 1) + 2;
        for (int i = 0; i < ids.size(); i++) {
            long handle = first + i;
            byte[] id = ValueCodec.OPAQUE.encode(ids.get(i));
            ByteWriter patch = new ByteWriter();
            BlockReader.writeEntry(patch, BlockReader.ID_KEY, id, id.length, false);
            old.core().commit(CommitRequest.housekeeping(changes -> changes.addVertex(handle, 0, patch.toArray())));
        }
        Engine engine = Recovery.open(disk.afterKill());
        Stores.assertClean(engine);
        Stores.run(
                engine,
                tx -> ids.forEach(
                        id -> assertThat(tx.id(VERTEX, tx.find(VERTEX, id))).isExactlyInstanceOf(id.getClass())));
    }
}
