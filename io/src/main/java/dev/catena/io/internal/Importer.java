package dev.catena.io.internal;

import dev.catena.internal.settings.Settings;
import dev.catena.io.internal.load.BadRows;
import dev.catena.io.internal.load.Counts;
import dev.catena.io.internal.load.GraphReader;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.Progress;
import dev.catena.io.internal.load.RepeatedVertices;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.DuplicateException;
import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.tools.StoreFactory;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;

/** Loads files as one commit: every vertex, then every edge. If it fails or is killed, the store is as it was. */
public final class Importer {
    /** @param loaders gives one for each attempt. An attempt is given up only before its first edge */
    public record Target(Supplier<BulkLoader> loaders, boolean isEmpty, boolean keepsNulls) {}

    private Importer() {}

    /** The store must not be open. */
    public static Counts load(ImportPlan plan, Settings settings, BadRows badRows, Progress progress) {
        Path directory = Objects.requireNonNull(settings.directory());
        Target target = new Target(
                () -> StoreFactory.bulkLoader(directory, settings.storeOptions()),
                !StoreFactory.existsIn(directory),
                settings.get(Settings.NULL_VALUES));
        return load(plan, target, badRows, progress);
    }

    public static Counts load(ImportPlan plan, Target target, BadRows badRows, Progress progress) {
        boolean declared = plan.readers().stream().anyMatch(GraphReader::hasVertices);
        RepeatedVertices repeated = new RepeatedVertices();
        ReportedOnce reported = new ReportedOnce(badRows);
        for (boolean first = true; ; first = false) {
            progress.expect(
                    plan.readers().stream().mapToLong(GraphReader::bytesToRead).sum());
            try (BulkLoader loader = target.loaders().get()) {
                GraphSink sink = new GraphSink(
                        loader, plan.options(), target.isEmpty(), target.keepsNulls(), reported, progress, repeated);
                plan.readers().forEach(reader -> reader.readVertices(sink));
                reported.firstAttempt = false;
                if (first && repeated.startGathering()) {
                    continue;
                }
                repeated.addAll(sink);
                reported.places.clear();
                plan.readers().forEach(reader -> reader.readEdges(sink, declared));
                Counts counts = sink.finish();
                progress.startLinking();
                finish(loader);
                return counts;
            }
        }
    }

    private static void finish(BulkLoader loader) {
        try {
            loader.finish();
        } catch (DuplicateException e) {
            throw new InputException("The imported edges", String.valueOf(e.getMessage()));
        }
    }

    /** Keeps a second attempt from reporting the vertices that the first has. */
    private static final class ReportedOnce implements BadRows {
        private final BadRows badRows;
        private final LongSet places = new LongOpenHashSet();
        private boolean firstAttempt = true;

        ReportedOnce(BadRows badRows) {
            this.badRows = badRows;
        }

        @Override
        public void reject(InputException problem, String row) {
            long place = (long) Objects.hash(problem.file(), problem.column()) << Integer.SIZE ^ problem.line();
            if (firstAttempt) {
                places.add(place);
            }
            if (firstAttempt || !places.contains(place)) {
                badRows.reject(problem, row);
            }
        }
    }
}
