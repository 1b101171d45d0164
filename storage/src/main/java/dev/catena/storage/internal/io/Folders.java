package dev.catena.storage.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Folders of plain files, in which work waits until it is whole. */
public final class Folders {
    private Folders() {}

    public static List<Path> filesOf(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    /** Does nothing if there is none. */
    public static void delete(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            for (Path file : filesOf(folder)) {
                Files.delete(file);
            }
            Files.delete(folder);
        }
    }
}
