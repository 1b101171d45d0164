package dev.catena.benchmarks.catena;

import dev.catena.CatenaGraph;
import dev.catena.CypherResult;
import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.GremlinEngine;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import dev.catena.storage.StoreOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.configuration2.MapConfiguration;

/** Catena, embedded, with its default settings but for the cache. */
public final class CatenaEngine extends GremlinEngine {
    @Override
    public void open(Path directory, long cacheBytes) {
        use(CatenaGraph.open(new MapConfiguration(
                Map.of("catena.directory", directory.toString(), StoreOptions.CACHE_BYTES, cacheBytes))));
    }

    @Override
    public void createIndexes() {
        g().call("catena.index.create", Map.of("label", "User", "key", "name", "unique", true))
                .iterate();
        g().call("catena.index.create", Map.of("edgeLabel", Dataset.FOLLOWS, "key", "since", "perVertex", true))
                .iterate();
        commit();
    }

    @Override
    public List<Language> languages() {
        return List.of(Language.values());
    }

    @Override
    public long read(Read read, Language language, Question question) {
        if (language == Language.GREMLIN) {
            return super.read(read, language, question);
        }
        long sum = 0;
        try (CypherResult rows = ((CatenaGraph) graph()).cypher(read.cypher, question.parameters())) {
            while (rows.hasNext()) {
                sum += ((Number) Objects.requireNonNull(rows.next().get("n"))).longValue();
            }
        }
        rollBack();
        return sum;
    }
}
