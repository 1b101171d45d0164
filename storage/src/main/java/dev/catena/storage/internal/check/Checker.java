package dev.catena.storage.internal.check;

import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;

import dev.catena.storage.CheckReport;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.page.PageStore;
import dev.catena.storage.internal.page.Snapshot;
import java.util.function.Consumer;

/** Runs every check on a pinned snapshot. Writers may go on meanwhile. */
public final class Checker {
    private Checker() {}

    public static CheckReport check(PageStore store, Snapshot snapshot, Names names, Consumer<String> sink) {
        Problems problems = new Problems(sink);
        long pages = store.verify(snapshot.commit(), problems::addBadPage);
        StoredGraph graph = new StoredGraph(store.reader(snapshot), names);
        SlotLedger slots = new SlotLedger(graph, problems);
        RecordCheck records = new RecordCheck(graph, slots, problems);
        long vertices = records.run(VERTEX);
        long edges = records.run(EDGE);
        Inspection inspection = new Inspection(graph, problems, slots, records);

        Counters edgesAtLabels = new ChainCheck(inspection).run();
        new CounterCheck(inspection).run(edgesAtLabels);
        new MemberCheck(inspection).run();
        new IdCheck(inspection).run();
        for (StoredIndex index : snapshot.schema().indexes()) {
            new IndexCheck(inspection, index).run();
        }
        slots.reportLeaks();
        return new CheckReport(problems.count(), pages, vertices, edges, (int) snapshot.schema().declared().stream()
                .filter(index -> index.type() != IndexType.NONE)
                .count());
    }
}
