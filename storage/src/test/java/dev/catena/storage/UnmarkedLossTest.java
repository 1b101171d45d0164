package dev.catena.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loss of commits that the mark of the last sync does not cover: unsynced ones, and those of format 1. */
class UnmarkedLossTest {
    private static final int COMMITS = 50;
    private static final int INSIDE_THE_FRAMES = 500;

    @TempDir
    Path root;

    private final List<String> told = new ArrayList<>();

    private Path killedStore(boolean sync) throws IOException {
        try (Store store = StoreFactory.open(root.resolve("live"), new StoreOptions().syncCommits(sync))) {
            for (int i = 0; i < COMMITS; i++) {
                Stores.vertex(store);
            }
            return StoreCopies.copy(root.resolve("live"), Files.createDirectory(root.resolve("killed")));
        }
    }

    private static Path log(Path directory) {
        return directory.resolve("catena-0000000000000001.log");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cut", "zeroed", "emptied", "flipped"})
    void unsyncedCommitsThatAreGoneAreReportedOnce(String damage) throws IOException {
        Path store = killedStore(false);
        byte[] bytes = Files.readAllBytes(log(store));
        switch (damage) {
            case "cut" -> bytes = Arrays.copyOf(bytes, INSIDE_THE_FRAMES);
            case "zeroed" -> Arrays.fill(bytes, (byte) 0);
            case "emptied" -> bytes = new byte[0];
            default -> bytes[INSIDE_THE_FRAMES] ^= 1;
        }
        Files.write(log(store), bytes);

        long left = StoreTools.check(store, new StoreOptions(), told::add).vertices();

        assertThat(told)
                .singleElement()
                .asString()
                .contains("commits " + (left + 1) + " to " + COMMITS + " were dropped", "had returned");
        assertThat(StoreTools.check(store, new StoreOptions(), told::add).isClean())
                .isTrue();
    }

    @Test
    void salvageCountsTheFramesBeyondTheDamage() throws IOException {
        Path store = killedStore(true);
        byte[] pages = Files.readAllBytes(store.resolve("catena.pages"));
        Arrays.fill(pages, 512, 2048, (byte) 0);
        Files.write(store.resolve("catena.pages"), pages);
        byte[] bytes = Files.readAllBytes(log(store));
        bytes[INSIDE_THE_FRAMES] ^= 1;
        Files.write(log(store), bytes);

        StoreTools.salvage(store, new StoreOptions(), told::add);

        assertThat(told).anyMatch(note -> note.startsWith("Lost") && note.endsWith("to at least " + COMMITS));
    }
}
