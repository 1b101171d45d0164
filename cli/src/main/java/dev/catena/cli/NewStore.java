package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.internal.index.Indexes;
import dev.catena.storage.StoreInUseException;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes back a store that a command made and wrote nothing to, which would look like one that lost its data. */
final class NewStore {
    private final StoreArguments store;
    private final List<Path> newDirectories = new ArrayList<>();
    private final Set<Path> earlierFiles = new HashSet<>();

    /** Null if none was named, or it held a store. */
    private final @Nullable Path directory;

    /** Notes what the directory holds, so it must be made before the command opens the store. */
    NewStore(StoreArguments store) throws IOException {
        this.store = store;
        directory = store.optionalDirectory() == null || StoreFactory.existsIn(store.directory())
                ? null
                : store.directory();
        if (directory != null) {
            for (Path above = directory.toAbsolutePath();
                    above != null && Files.notExists(above, LinkOption.NOFOLLOW_LINKS);
                    above = above.getParent()) {
                newDirectories.add(above.normalize());
            }
            if (newDirectories.isEmpty() && Files.isDirectory(directory)) {
                earlierFiles.addAll(storeFiles(directory));
            }
        }
    }

    /** The store must be closed. Trouble here is only noted, since it must not hide why the command ended. */
    boolean removeIfEmpty(Streams streams) {
        try {
            if (directory == null || !StoreFactory.existsIn(directory) || holdsAnything()) {
                return false;
            }
            for (Path file : storeFiles(directory)) {
                if (!earlierFiles.contains(file)) {
                    Files.delete(file);
                }
            }
            for (Path made : newDirectories) {
                Files.deleteIfExists(made);
            }
            return true;
        } catch (DirectoryNotEmptyException usedByAnother) {
            return true;
        } catch (StoreInUseException takenByAnother) {
            return false;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            streams.note("The new store in " + directory + " is left there: " + e.getMessage());
            return false;
        }
    }

    /** A script may have committed some batches. */
    private boolean holdsAnything() {
        try (CatenaGraph graph = store.openExisting()) {
            return graph.vertices().hasNext()
                    || !Indexes.of(graph).list().isEmpty()
                    || !graph.variables().keys().isEmpty();
        }
    }

    private static Set<Path> storeFiles(Path directory) throws IOException {
        Set<Path> files = new HashSet<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory, "{catena.*,catena-*}")) {
            entries.forEach(files::add);
        }
        return files;
    }
}
