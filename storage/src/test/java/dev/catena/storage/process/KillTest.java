package dev.catena.storage.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.ChildJvm;
import dev.catena.storage.FeedConsumer;
import dev.catena.storage.StoreCopies;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real process with eight writers gets SIGKILL, again and again on one store. */
class KillTest {
    @TempDir
    Path root;

    @Test
    void aFewKillsLoseNothing() throws Exception {
        killRepeatedly(6);
    }

    @Test
    @Tag("soak")
    void twoHundredKillsLoseNothing() throws Exception {
        killRepeatedly(200);
    }

    private void killRepeatedly(int kills) throws Exception {
        Path directory = root.resolve("store");
        Ledger.create(directory);
        Random random = new Random(kills);
        int[] acknowledged = new int[Ledger.WRITERS];
        FeedConsumer consumer = new FeedConsumer();
        for (int kill = 0; kill < kills; kill++) {
            Process child = ChildJvm.start(64, Ledger.class, directory.toString());
            try (BufferedReader lines = child.inputReader()) {
                assertThat(lines.readLine()).isEqualTo("opening");
                // One in five dies while it recovers, or soon after.
                int awaited = kill % 5 == 4 ? 0 : 1 + random.nextInt(200);
                for (int line = 0; line < awaited; line++) {
                    note(lines.readLine(), acknowledged);
                }
                Thread.sleep(random.nextInt(awaited == 0 ? 200 : 5));
                ChildJvm.kill(child);
                lines.lines().forEach(line -> note(line, acknowledged));
            } finally {
                ChildJvm.kill(child);
            }
            // On a copy, so that the next child has to recover too.
            Path copy = StoreCopies.copy(directory, Files.createTempDirectory(root, "copy"));
            try (Store store = StoreFactory.open(copy, Ledger.options())) {
                Stores.run(store, tx -> Ledger.verify(tx, acknowledged));
                Stores.assertClean(store);
                consumer.catchUp(store, 1000);
            }
        }
        System.out.println(kills + " kills, " + Arrays.stream(acknowledged).sum() + " commits");
    }

    private static void note(String line, int[] acknowledged) {
        assertThat(line).matches("\\d \\d+");
        acknowledged[line.charAt(0) - '0'] = Integer.parseInt(line.substring(2));
    }
}
