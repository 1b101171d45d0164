package dev.catena.storage;

import dev.catena.storage.internal.io.LocalDisk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A store's files from outside. The lock file is left alone: closing it would release this process's lock. */
public final class StoreCopies {
    private StoreCopies() {}

    public static Map<String, ByteBuffer> contents(Path directory) throws IOException {
        Map<String, ByteBuffer> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file :
                    files.filter(file -> !file.endsWith(LocalDisk.LOCK_FILE)).toList()) {
                contents.put(file.getFileName().toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
            }
        }
        return contents;
    }

    public static Path copy(Path directory, Path target) throws IOException {
        for (var file : contents(directory).entrySet()) {
            Files.write(target.resolve(file.getKey()), file.getValue().array());
        }
        return target;
    }
}
