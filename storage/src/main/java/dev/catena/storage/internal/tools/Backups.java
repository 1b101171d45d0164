package dev.catena.storage.internal.tools;

import dev.catena.storage.internal.backup.ChainWriter;
import dev.catena.storage.internal.backup.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** How the command adds to an earlier backup, from a store that it has open or from a server. */
public final class Backups {
    /** As {@code Store.backupAfter}. The files are synced. */
    public interface Source {
        void write(String tip, Path folder) throws IOException;
    }

    /**
     * @param fullBytes zero if the commits were all that it needed
     * @param coverage the commits and times to which the backup can now be restored, in words
     */
    public record Addition(long commits, long commitBytes, long fullBytes, String coverage) {}

    private Backups() {}

    /** Whether a directory holds what may be an earlier backup. */
    public static boolean existsIn(Path directory) {
        return ChainWriter.isEarlier(directory);
    }

    public static Addition add(Path directory, Source source) throws IOException {
        ChainWriter.Result result = ChainWriter.add(directory, source::write);
        List<Part> added = result.added();
        return new Addition(
                added.stream().mapToLong(Part::commits).sum(),
                added.stream()
                        .filter(part -> !part.full())
                        .mapToLong(Part::bytes)
                        .sum(),
                added.stream().filter(Part::full).mapToLong(Part::bytes).sum(),
                result.chain().coverage());
    }
}
