package dev.catena.benchmarks.snb.report;

import dev.catena.benchmarks.snb.query.Dialect;
import dev.catena.benchmarks.snb.query.Kind;
import dev.catena.benchmarks.snb.trial.Contender;
import dev.catena.benchmarks.snb.trial.Workspace;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The rows of the summary: which of Catena's queries are held against which peer. */
enum Comparison {
    SHORT("Short reads, Neo4j"),
    COMPLEX("Complex reads, Neo4j"),
    REPORT("Reports, Neo4j"),
    EVERYDAY("Everyday filters, joins and counts, Neo4j"),
    SUBGRAPH("Subgraph counts, Neo4j"),
    GROUPING("Whole-graph grouping, Neo4j"),
    COLUMNAR("Subgraph counts and grouping, the faster of DuckDB and Kuzu"),
    SOCIAL_GREMLIN("Gremlin on the social graph, TinkerGraph"),
    AIR_GREMLIN("Gremlin on air-routes, TinkerGraph");

    final String title;

    Comparison(String title) {
        this.title = title;
    }

    static List<Comparison> of(Workspace.Task task) {
        Kind kind = task.query().kind();
        if (task.dialect() == Dialect.GREMLIN) {
            return List.of(kind == Kind.AIR ? AIR_GREMLIN : SOCIAL_GREMLIN);
        }
        return switch (kind) {
            case SHORT -> List.of(SHORT);
            case COMPLEX -> List.of(COMPLEX);
            case REPORT -> List.of(REPORT);
            case EVERYDAY -> List.of(EVERYDAY);
            case SUBGRAPH -> List.of(SUBGRAPH, COLUMNAR);
            case GROUPING -> List.of(GROUPING, COLUMNAR);
            case AIR -> List.of();
        };
    }

    Optional<Entry> fastestPeer(List<Entry> entries) {
        List<Contender> peers =
                switch (this) {
                    case COLUMNAR -> List.of(Contender.DUCKDB, Contender.KUZU);
                    case SOCIAL_GREMLIN, AIR_GREMLIN -> List.of(Contender.TINKERGRAPH);
                    default -> List.of(Contender.NEO4J);
                };
        return entries.stream()
                .filter(entry ->
                        peers.contains(entry.engine()) && !entry.measurement().failed())
                .min(Comparator.comparingDouble(entry -> entry.measurement().micros()));
    }
}
