package dev.catena.benchmarks.snb.query;

import dev.catena.benchmarks.snb.data.Pools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the queries, in the resources {@code snb/SET/KIND.queries}. Any of those may be missing. */
public final class Queries {
    private Queries() {}

    public static List<Query> all(Pools pools, long seed) throws IOException {
        List<Query> queries = new ArrayList<>();
        for (QuerySet set : QuerySet.values()) {
            for (Kind kind : Kind.values()) {
                String resource = "/snb/" + set.label() + "/" + kind.label() + ".queries";
                try (InputStream file = Queries.class.getResourceAsStream(resource)) {
                    if (file != null) {
                        String content = new String(file.readAllBytes(), StandardCharsets.UTF_8);
                        queries.addAll(new QueryFile(set, kind, pools, seed).parse(content));
                    }
                }
            }
        }
        if (queries.isEmpty()) {
            throw new IllegalArgumentException("The class path lacks the harness's resources, which hold the queries");
        }
        Set<String> ids = new HashSet<>();
        for (Query query : queries) {
            if (!ids.add(query.id())) {
                throw new IllegalArgumentException("Two queries are named " + query.id());
            }
        }
        return queries;
    }
}
