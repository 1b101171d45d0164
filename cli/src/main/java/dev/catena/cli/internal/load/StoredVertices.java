package dev.catena.cli.internal.load;

import dev.catena.cli.internal.remote.Members;
import dev.catena.cli.internal.remote.RemoteGraph;
import dev.catena.io.internal.ImportPlan;
import dev.catena.io.internal.Importer;
import dev.catena.io.internal.load.Progress;
import dev.catena.io.internal.load.StagingLoader;
import dev.catena.server.internal.value.TypedJson;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/** The handles of the stored vertices that an import's edges name. A reader asks for one at a time, which would cost a round trip each, so a first reading of the files only gathers its questions. */
final class StoredVertices {
    private static final int REQUEST_BYTES = 256 << 10;

    private final RemoteGraph graph;
    private final ObjectMapper mapper = new ObjectMapper();
    private final Object2LongOpenHashMap<Object> handles = new Object2LongOpenHashMap<>();

    StoredVertices(RemoteGraph graph) {
        this.graph = graph;
    }

    void fetchFor(ImportPlan plan, Progress progress) {
        Survey survey = new Survey();
        // The second reading reports the bad rows.
        Importer.load(
                plan,
                new Importer.Target(() -> new StagingLoader(survey, TypedJson::write), false, true),
                (problem, row) -> {},
                progress);
        fetch(survey.asked);
        // In a format without types, a number that is no id is tried as text.
        fetch(survey.asked.stream()
                .filter(id -> id instanceof Long && handles.getLong(id) < 0)
                .map(String::valueOf)
                .toList());
    }

    /** Negative if there is no such vertex. */
    long find(Object id) {
        if (!handles.containsKey(id)) {
            fetch(List.of(id));
        }
        return handles.getLong(id);
    }

    private void fetch(Collection<?> ids) {
        try {
            for (Iterator<?> rest = ids.iterator(); rest.hasNext(); ) {
                List<Object> asked = new ArrayList<>();
                for (long bytes = 0; bytes < REQUEST_BYTES && rest.hasNext(); ) {
                    Object id = rest.next();
                    asked.add(id);
                    bytes += mapper.writeValueAsBytes(TypedJson.write(id)).length + 1;
                }
                List<?> found = new Members(graph.post(
                                "/import/find",
                                mapper.writeValueAsBytes(Collections.singletonMap("ids", TypedJson.write(asked)))))
                        .list("handles");
                for (int index = 0; index < asked.size(); index++) {
                    handles.put(asked.get(index), ((Number) found.get(index)).longValue());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends nothing, and says that every vertex exists. */
    private static final class Survey implements StagingLoader.Server {
        private final Set<Object> asked = new HashSet<>();

        @Override
        public long find(Object id) {
            // Refuses, as the row's fault, an id that could not be sent.
            TypedJson.write(id);
            asked.add(id);
            return 0;
        }

        @Override
        public void add(Map<String, ?> row) {}

        @Override
        public boolean hasFullBatch() {
            return false;
        }

        @Override
        public List<Object> commit(boolean wantsHandles) {
            return List.of();
        }

        @Override
        public void clear() {}
    }
}
