package dev.catena.storage;

import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What may happen to a store's directory while it is open. */
class MovedFilesTest {
    private static final String MOVED = "was moved, removed or replaced while the store was open";

    @TempDir
    Path root;

    private Path directory;

    @BeforeEach
    void name() {
        directory = root.resolve("store");
    }

    private static Store open(Path path) {
        return StoreFactory.open(path, new StoreOptions());
    }

    private static long vertices(Path path) {
        try (Store store = open(path)) {
            return Stores.count(store, VERTEX);
        }
    }

    @Test
    void aMovedStoreLeavesAnotherInItsPlaceAlone() throws IOException {
        Path other = root.resolve("other");
        try (Store store = open(root.resolve("killed"))) {
            Stores.vertex(store);
            Stores.vertex(store);
            StoreCopies.copy(root.resolve("killed"), Files.createDirectory(other));
        }
        Path moved = root.resolve("moved");
        try (Store store = open(directory)) {
            Stores.vertex(store);
            Files.move(directory, moved);
            Files.move(other, directory);

            assertThat(store.faults()).singleElement().extracting(Fault::type).isEqualTo(Fault.Type.DISK);
            assertThatThrownBy(store::checkpoint).hasMessageContaining(MOVED);
            assertThatThrownBy(() -> Stores.vertex(store)).hasMessageContainingAll("changed nothing", MOVED);
            assertThatThrownBy(() -> open(moved)).isInstanceOf(StoreInUseException.class);
        }
        assertThat(vertices(moved)).isEqualTo(1);
        assertThat(vertices(directory)).isEqualTo(2);
    }

    @Test
    void putBackItWorksAgain() throws IOException {
        try (Store store = open(directory)) {
            Files.move(directory, root.resolve("moved"));
            assertThatThrownBy(() -> Stores.vertex(store)).hasMessageContaining(MOVED);
            Files.move(root.resolve("moved"), directory);
            Stores.vertex(store);
        }
        assertThat(vertices(directory)).isEqualTo(1);
    }

    @Test
    void theLogOutlivesAPageFileThatWasReplaced() throws IOException {
        Path pages = directory.resolve("catena.pages");
        try (Store store = open(directory)) {
            Path older = Files.copy(pages, root.resolve("older"));
            Stores.vertex(store);
            Files.move(older, pages, StandardCopyOption.REPLACE_EXISTING);
            assertThat(store.faults().toString()).contains(MOVED);
        }
        assertThat(vertices(directory)).isEqualTo(1);
    }

    @Test
    void aRemovedStoreCanStillBeBackedUp() throws IOException {
        try (Store store = open(directory)) {
            Stores.vertex(store);
            Files.delete(directory.resolve("catena.pages"));
            assertThat(store.faults().toString()).contains(MOVED);
            store.backup(root.resolve("backup"));
        }
        assertThat(vertices(root.resolve("backup"))).isEqualTo(1);
    }

    @Test
    void aSymbolicLinkIsTheSameStore() throws IOException {
        try (Store store = open(directory)) {
            Path link = Files.createSymbolicLink(root.resolve("link"), directory);
            assertThatThrownBy(() -> open(link)).isInstanceOf(StoreInUseException.class);
            assertThat(store.faults()).isEmpty();
        }
    }
}
