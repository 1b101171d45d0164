package dev.catena.io.internal;

import dev.catena.internal.settings.Settings;
import dev.catena.io.internal.load.BadRows;
import dev.catena.io.internal.load.Counts;
import dev.catena.io.internal.load.GraphReader;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.Progress;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.DuplicateException;
import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Path;
import java.util.Objects;

/** Loads files as one commit: every vertex, then every edge. If it fails or is killed, the store is as it was. */
public final class Importer {
    private Importer() {}

    /** The store must not be open. */
    public static Counts load(ImportPlan plan, Settings settings, BadRows badRows, Progress progress) {
        progress.expect(
                plan.readers().stream().mapToLong(GraphReader::bytesToRead).sum());
        boolean declared = plan.readers().stream().anyMatch(GraphReader::hasVertices);
        Path directory = Objects.requireNonNull(settings.directory());
        boolean isNewStore = !StoreFactory.existsIn(directory);
        try (BulkLoader loader = StoreFactory.bulkLoader(directory, settings.storeOptions())) {
            GraphSink sink = new GraphSink(
                    loader, plan.options(), isNewStore, settings.get(Settings.NULL_VALUES), badRows, progress);
            plan.readers().forEach(reader -> reader.readVertices(sink));
            plan.readers().forEach(reader -> reader.readEdges(sink, declared));
            Counts counts = sink.finish();
            progress.startLinking();
            try {
                loader.finish();
            } catch (DuplicateException e) {
                throw new InputException("The imported edges", String.valueOf(e.getMessage()));
            }
            return counts;
        }
    }
}
