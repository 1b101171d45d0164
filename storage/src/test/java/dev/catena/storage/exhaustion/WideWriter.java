package dev.catena.storage.exhaustion;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.DuplicateException;
import dev.catena.storage.StoreException;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.simulation.Recovery;
import dev.catena.storage.simulation.SimulatedDisk;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Reads and writes a vertex with many keys and a long list, and others under a unique index, with Errors at seeded
 * points. The program catches each Error and goes on in the same transaction.
 */
final class WideWriter implements LongConsumer {
    private static final int STEPS = 60;
    private static final int KEYS = 200;
    private static final int LIST = KEYS;
    private static final int CODE = KEYS + 1;
    private static final int HOLDERS = 8;

    private record Model(List<Object> wide, List<Object> list, List<Object> codes) {
        Model copy() {
            return new Model(new ArrayList<>(wide), new ArrayList<>(list), new ArrayList<>(codes));
        }
    }

    private Random random;

    @Override
    public void accept(long seed) {
        ErrorPoints.seed(seed);
        random = new Random(new SplittableRandom(seed).nextLong());
        SimulatedDisk disk = new SimulatedDisk(seed);
        Store store = Recovery.open(disk);
        IntStream.rangeClosed(0, CODE).forEach(key -> store.keys().intern("k" + key));
        Stores.run(store, WideWriter::create);
        Model model = Stores.call(store, WideWriter::read);
        for (int step = 0; step < STEPS; step++) {
            model = step(store, model);
            assertThat(Stores.call(store, WideWriter::read)).isEqualTo(model);
        }
        Stores.assertClean(store);
        assertThat(Stores.call(Recovery.open(disk.afterPowerCut()), WideWriter::read))
                .isEqualTo(model);
    }

    private static void create(Transaction tx) {
        long wide = tx.addVertex("wide", Stores.NO_LABELS);
        for (int key = 0; key < KEYS; key++) {
            tx.set(VERTEX, wide, key, "first " + key);
            tx.addValue(wide, LIST, new VertexValue(tx.newValueId(), key, Map.of()));
        }
        for (int holder = 0; holder < HOLDERS; holder++) {
            tx.set(VERTEX, tx.addVertex("holder " + holder, Stores.NO_LABELS), CODE, holder);
        }
        tx.createIndex(new IndexDefinition("codes", VERTEX, ANY, List.of(CODE), true, false));
    }

    private static Model read(Transaction tx) {
        long wide = tx.find(VERTEX, "wide");
        return new Model(
                IntStream.range(0, KEYS)
                        .mapToObj(key -> tx.value(VERTEX, wide, key))
                        .toList(),
                tx.values(wide, LIST).stream().map(VertexValue::value).toList(),
                IntStream.range(0, HOLDERS)
                        .mapToObj(holder -> tx.value(VERTEX, tx.find(VERTEX, "holder " + holder), CODE))
                        .toList());
    }

    private Model step(Store store, Model before) {
        Model next = before.copy();
        try (Transaction tx = store.begin()) {
            for (int left = 1 + random.nextInt(8); left > 0; left--) {
                write(tx, next);
                returns(0.0005, () -> read(tx));
            }
            if (!returns(0.0003, tx::commit)) {
                return before;
            }
            assertThat(next.codes()).doesNotHaveDuplicates();
            return next;
        } catch (DuplicateException e) {
            assertThat(new HashSet<>(next.codes())).hasSizeLessThan(HOLDERS);
        } catch (StoreException e) {
            assertThat(e).hasMessageContaining("half way");
        }
        return before;
    }

    private void write(Transaction tx, Model model) {
        long wide = tx.find(VERTEX, "wide");
        int place = random.nextInt(KEYS);
        String text = "x".repeat(random.nextInt(40));
        VertexValue listed = new VertexValue(tx.newValueId(), text, Map.of());
        long holder = tx.find(VERTEX, "holder " + place % HOLDERS);
        Integer code = random.nextInt(5 * HOLDERS);
        int dice = random.nextInt(4);
        if (dice == 0 && returns(0.001, () -> tx.addValue(wide, LIST, listed))) {
            model.list().add(text);
        } else if (dice == 1 && returns(0.001, () -> tx.set(VERTEX, holder, CODE, code))) {
            model.codes().set(place % HOLDERS, code);
        } else if (dice > 1 && returns(0.001, () -> tx.set(VERTEX, wide, place, text))) {
            model.wide().set(place, text);
        }
    }

    private static boolean returns(double chance, Runnable work) {
        try {
            ErrorPoints.during(chance, work);
            return true;
        } catch (VirtualMachineError e) {
            assertThat(ErrorPoints.caused(e)).isTrue();
            return false;
        }
    }
}
