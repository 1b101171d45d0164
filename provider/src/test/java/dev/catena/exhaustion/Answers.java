package dev.catena.exhaustion;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** What each commit answered, a byte each in a mapped file: recording allocates nothing, and outlives a kill. */
final class Answers {
    static final int WRITERS = 5;
    static final int ATTEMPTS_EACH = 20_000;

    static final byte NOT_TRIED = 0;
    static final byte UNKNOWN = 1;
    static final byte RETURNED = 2;
    static final byte REFUSED = 3;

    private final MappedByteBuffer bytes;

    Answers(Path folder) throws IOException {
        try (FileChannel file = FileChannel.open(
                folder.resolve("answers"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
            bytes = file.map(FileChannel.MapMode.READ_WRITE, 0, (long) WRITERS * ATTEMPTS_EACH);
        }
    }

    void record(int attempt, byte answer) {
        bytes.put(attempt, answer);
    }

    byte of(int attempt) {
        return bytes.get(attempt);
    }
}
