package dev.catena.format;

import dev.catena.CatenaGraph;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes and copies the stores that are kept of each format. */
final class SavedStores {
    interface Writes {
        void to(CatenaGraph graph) throws IOException;
    }

    private SavedStores() {}

    /** Writes a store, compacts it, writes again, and copies it while its last commits are only in the log.
     *
     * @param arguments a scratch directory and the target */
    static void save(String[] arguments, Function<Path, CatenaGraph> open, Writes first, Writes second, Writes last)
            throws IOException {
        Path store = Path.of(arguments[0]);
        try (CatenaGraph graph = open.apply(store)) {
            first.to(graph);
        }
        StoreTools.compact(store, new StoreOptions());
        try (CatenaGraph graph = open.apply(store)) {
            second.to(graph);
        }
        try (CatenaGraph graph = open.apply(store)) {
            last.to(graph);
            copy(store, Files.createDirectories(Path.of(arguments[1])));
        }
    }

    static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.list(from)) {
            for (Path file :
                    files.filter(file -> !file.toString().endsWith(".lock")).toList()) {
                Files.copy(file, to.resolve(file.getFileName()));
            }
        }
    }
}
