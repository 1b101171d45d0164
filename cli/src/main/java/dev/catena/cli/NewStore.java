package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.storage.internal.Store;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Takes back the store that a failed command made, which would otherwise look like one that lost its data. */
final class NewStore {
    private final StoreArguments store;
    private final Path directory;
    private final boolean hadDirectory;
    private final boolean hadStore;
    private final Set<Path> earlierFiles;

    /** Notes what the directory holds, so it must be made before the command opens the store. */
    NewStore(StoreArguments store) throws IOException {
        this.store = store;
        directory = store.directory();
        hadDirectory = Files.exists(directory);
        hadStore = Store.existsIn(directory);
        earlierFiles = hadDirectory ? storeFiles() : Set.of();
    }

    /** Trouble here is attached to the failure, which is what the user needs to see. */
    void removeIfEmpty(Exception failure) {
        try {
            if (hadStore || !Store.existsIn(directory) || holdsAnything()) {
                return;
            }
            for (Path file : storeFiles()) {
                if (!earlierFiles.contains(file)) {
                    Files.delete(file);
                }
            }
            if (!hadDirectory) {
                Files.delete(directory);
            }
        } catch (IOException | RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    /** A script may have committed some batches. Opening also fails if another process has taken the store. */
    private boolean holdsAnything() {
        try (CatenaGraph graph = store.openExisting()) {
            return graph.traversal().V().hasNext()
                    || graph.traversal().call("catena.index.list").hasNext();
        }
    }

    private Set<Path> storeFiles() throws IOException {
        Set<Path> files = new HashSet<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory, "{catena.*,catena-*}")) {
            entries.forEach(files::add);
        }
        return files;
    }
}
