package dev.catena.server.internal.endpoint;

import dev.catena.server.internal.net.PeriodicTask;
import dev.catena.server.internal.run.Graphs;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.storage.internal.Fault;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs each fault of a graph when it appears and when it is over. A store's own messages know no graph's name. */
final class FaultLog implements AutoCloseable {
    static final Logger LOG = LoggerFactory.getLogger("dev.catena.server.graphs");
    private static final long PAUSE_MILLIS = 2000;

    private final Graphs graphs;
    private final PeriodicTask task;
    private Map<String, Set<Fault.Type>> logged = Map.of();

    FaultLog(Graphs graphs) {
        this.graphs = graphs;
        // Now, so that no class is first needed in a full heap.
        look();
        task = new PeriodicTask("catena-faults", PAUSE_MILLIS, this::look);
    }

    private void look() {
        Map<String, Set<Fault.Type>> present = new HashMap<>();
        for (ServedGraph graph : graphs.all()) {
            Set<Fault.Type> before = logged.getOrDefault(graph.name(), Set.of());
            Set<Fault.Type> now = EnumSet.noneOf(Fault.Type.class);
            for (Fault fault : graph.faults()) {
                if (now.add(fault.type()) && !before.contains(fault.type())) {
                    LOG.error("Graph '{}' has a fault: {}", graph.name(), fault.message());
                }
            }
            if (now.isEmpty() && !before.isEmpty()) {
                LOG.info("Graph '{}' is well again", graph.name());
            }
            present.put(graph.name(), now);
        }
        logged = present;
    }

    @Override
    public void close() {
        task.close();
    }
}
