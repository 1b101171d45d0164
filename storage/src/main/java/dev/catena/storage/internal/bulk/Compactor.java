package dev.catena.storage.internal.bulk;

import static dev.catena.storage.internal.GraphView.ANY;

import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.apply.Applier;
import dev.catena.storage.internal.cache.ReadCaches;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.engine.Durability;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.Handles;
import dev.catena.storage.internal.record.Layout;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;

/**
 * Rewrites a store into a new page file with no holes and each vertex's edges together, and then renames that over the
 * old one. Until the rename the old file is untouched, so it is safe to kill.
 */
public final class Compactor {
    private static final int INDEX_SLICE = 4096;

    private final StoredGraph old;
    private final Schema schema;
    private final PageWriter pages;
    private final Applier applier;
    private final Disk disk;
    private final long sortBytes;
    private final ByteWriter patch = new ByteWriter();

    private Compactor(StoredGraph old, Schema schema, PageWriter pages, Disk disk, StoreOptions options) {
        this.old = old;
        this.schema = schema;
        this.pages = pages;
        this.applier = new Applier(
                pages, old.names, Schema.EMPTY, options.denseThreshold(), new ReadCaches(0, 0, bytes -> {}));
        this.disk = disk;
        this.sortBytes = Loader.sortBytes(options);
    }

    /** Closes the engine, which nobody else may be using. */
    public static void compact(Engine engine, StoreOptions options) {
        Closeable closing = engine::closeForReplacement;
        try (closing) {
            engine.core().committer().checkWritable();
            engine.checkpoint();
            Durability files = Objects.requireNonNull(engine.durability());
            try {
                rewrite(engine, files, options);
                files.file().close();
                CheckpointFile.install(files.disk());
            } finally {
                files.disk().delete(CheckpointFile.UNFINISHED_NAME);
            }
        } catch (IOException e) {
            throw new StoreException("Cannot compact the store: " + e.getMessage(), e);
        }
    }

    private static void rewrite(Engine engine, Durability files, StoreOptions options) throws IOException {
        Snapshot latest = engine.core().snapshots().latest();
        StoredGraph old = new StoredGraph(
                engine.core().snapshots().reader(latest), engine.core().names());
        // The same id and a later commit, so that a log segment which a crash brings back is seen to be old.
        try (CheckpointFile file = CheckpointFile.create(
                files.disk(), files.file().storeId(), old.pages.pageBytes(), options.cacheBytes())) {
            Snapshot empty = new Snapshot(latest.commit(), Layout.initialRoots(), Schema.EMPTY);
            PageWriter pages = new Snapshots(file.pages(), empty, Long.MAX_VALUE).writer();
            Schema schema = new Compactor(old, latest.schema(), pages, files.disk(), options).copy();
            file.checkpoint(pages.commit(), SavedState.write(pages.asSnapshot(schema), old.names));
            file.trim();
        }
    }

    private Schema copy() {
        applier.reserveSerials(old.pages.root(Layout.NEXT_SERIAL));
        pages.setRoot(Layout.BRANCH, old.pages.root(Layout.BRANCH));
        pages.setRoot(Layout.FIRST_NONCE, old.pages.root(Layout.FIRST_NONCE));
        applier.stamp(old.pages.root(Layout.NONCE), Math.max(System.currentTimeMillis(), old.pages.root(Layout.TIME)));
        schema.variables().forEach(applier::setVariable);
        copyVertices();
        copyEdges();
        schema.indexes().stream().filter(StoredIndex::ready).forEach(this::buildIndex);
        applier.endTransaction();
        return applier.schema();
    }

    private RefCursor all(Kind kind) {
        return new MemberCursor(old.pages, kind, ANY, 0);
    }

    private void copyVertices() {
        try (Mover mover = new Mover(Kind.VERTEX)) {
            for (RefCursor vertex = all(Kind.VERTEX); vertex.next(); ) {
                long ref = mover.place(old.handle(Kind.VERTEX, vertex.ref()));
                int labelSet = old.vertex(vertex.ref()).labelSet();
                applier.addVertex(
                        ref, labelSet, properties(Kind.VERTEX, vertex.ref()).toArray());
            }
            mover.finish();
        }
    }

    private void copyEdges() {
        Renumbering vertices = new Renumbering(all(Kind.VERTEX), old.vertices.limit());
        try (EdgeLayout layout = new EdgeLayout(pages, applier, disk, sortBytes);
                Mover mover = new Mover(Kind.EDGE)) {
            for (RefCursor edge = all(Kind.EDGE); edge.next(); ) {
                layout.add(
                        vertices.of(old.end(edge.ref(), Side.OUT)),
                        old.edge(edge.ref()).type(),
                        vertices.of(old.end(edge.ref(), Side.IN)),
                        old.handle(Kind.EDGE, edge.ref()),
                        properties(Kind.EDGE, edge.ref()));
            }
            layout.store(mover::place);
            mover.finish();
        }
    }

    private ByteWriter properties(Kind kind, long ref) {
        patch.truncate(0);
        for (BlockReader block = old.block(kind, ref); block.next(); ) {
            if (block.inBlob()) {
                ByteReader payload = block.payload(new ByteReader(), old.blobs);
                byte[] bytes = payload.read(payload.remaining());
                BlockReader.writeEntry(patch, block.key(), bytes, bytes.length, false);
            } else {
                block.copyEntry(patch);
            }
        }
        return patch;
    }

    private void buildIndex(StoredIndex index) {
        applier.defineIndex(index.id(), index.definition(), index.outdated());
        long limit = applier.graph.records(index.definition().kind()).limit();
        for (long from = 0; from < limit; from += INDEX_SLICE) {
            applier.fillIndex(index.id(), from, from + INDEX_SLICE);
            applier.endTransaction();
        }
        if (index.holdsDuplicates()) {
            applier.upgradeIndex(index.id());
        } else {
            applier.finishIndex(index.id());
        }
    }

    /** Hands out records in order, and remembers the handles that their elements had, if anyone could know them. */
    private final class Mover implements AutoCloseable {
        private final Kind kind;
        private final Handles handles;
        private final ExternalSort byHandle;
        private final ByteWriter nothing = new ByteWriter(0);
        private final boolean staysPut;
        private final boolean remembers;
        private long next;

        Mover(Kind kind) {
            this.kind = kind;

            this.byHandle = new ExternalSort(disk, "handles", sortBytes / 2);
            boolean anyGenerated = false;
            long inPlace = 0;
            long allHandles = 0;
            long count = 0;
            for (RefCursor element = all(kind); element.next(); ) {
                anyGenerated |= old.payload(kind, element.ref(), BlockReader.ID_KEY) == null;
                long handle = old.handle(kind, element.ref());
                inPlace += handle == element.ref() ? 1 : 0;
                allHandles |= handle;
                count++;
            }
            this.handles = Handles.create(pages, kind, allHandles, count);
            this.staysPut =
                    kind == Kind.VERTEX && inPlace == old.vertices.limit() && Handles.base(old.pages, kind) == 0;
            this.remembers = anyGenerated && !staysPut;
        }

        long place(long formerHandle) {
            if (remembers) {
                handles.appendFormer(formerHandle);
                byHandle.add(formerHandle, next, nothing);
            }
            return next++;
        }

        void finish() {
            byHandle.drain((handle, ref, none) -> {
                handles.appendInOrder(ref);
                pages.relieve();
            });
            if (!staysPut) {
                handles.setBase(
                        Handles.base(old.pages, kind) + old.records(kind).limit(), next);
            }
            pages.setRoot(Layout.suppliedRoot(kind), old.pages.root(Layout.suppliedRoot(kind)));
        }

        @Override
        public void close() {
            byHandle.close();
        }
    }
}
