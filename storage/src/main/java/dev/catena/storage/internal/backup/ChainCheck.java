package dev.catena.storage.internal.backup;

import dev.catena.storage.CheckReport;
import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.ReadOnlyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Checks every part of a backup where it lies. A run that is gone altogether, but for the last, was pruned. */
public final class ChainCheck {
    private ChainCheck() {}

    /** The counts are those of the newest full copy. */
    public static CheckReport check(Path directory, long cacheBytes, Consumer<String> problems) throws IOException {
        Chain chain = Objects.requireNonNull(Chain.read(directory));
        CheckReport newest = new CheckReport(0, 0, 0, 0, 0);
        long found = 0;
        for (List<Part> run : chain.runs()) {
            if (!run.contains(chain.last()) && run.stream().map(chain::pathOf).noneMatch(Files::exists)) {
                continue;
            }
            for (Part part : run) {
                try {
                    chain.require(part);
                    if (part.full()) {
                        try (DiskFile raw = new ReadOnlyFile(chain.pathOf(part))) {
                            newest = FullCopy.check(raw, chain.pathOf(part).toString(), cacheBytes, problems);
                        }
                        found += newest.problems();
                    } else {
                        Increment.verify(chain.pathOf(part));
                    }
                } catch (CorruptStoreException e) {
                    problems.accept(String.valueOf(e.getMessage()));
                    found++;
                }
            }
        }
        return new CheckReport(found, newest.pages(), newest.vertices(), newest.edges(), newest.indexes());
    }
}
