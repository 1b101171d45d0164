package dev.catena.benchmarks;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Parts that share a JVM for each engine, and a table. */
public enum Stage {
    EMBEDDED(
            EnumSet.range(Options.Part.READS, Options.Part.CHURN),
            List.of("neo4j"),
            Map.of(
                    "catena", "catena.CatenaEngine",
                    "tinkergraph", "catena.TinkerGraphEngine",
                    "neo4j", "neo4j.Neo4jEngine",
                    "janusgraph", "janusgraph.JanusGraphEngine",
                    "arcadedb", "arcadedb.ArcadeEngine")),
    SERVER(
            Set.of(Options.Part.SERVER),
            List.of("tinkergraph"),
            Map.of("catena", "catena.CatenaEngine", "tinkergraph", "catena.TinkerGraphEngine")),
    BOLT(
            Set.of(Options.Part.BOLT),
            List.of("neo4j"),
            Map.of("catena", "catena.CatenaEngine", "neo4j", "neo4j.Neo4jEngine")),
    SEARCH(
            Set.of(Options.Part.SEARCH),
            List.of("neo4j"),
            Map.of("catena", "catena.CatenaEngine", "neo4j", "neo4j.Neo4jEngine")),
    ANALYTICS(
            Set.of(Options.Part.ANALYTICS),
            List.of("tinkergraph", "jgrapht"),
            Map.of(
                    "catena", "catena.ServicesAnalyst",
                    "catena-computer", "catena.CatenaComputerAnalyst",
                    "tinkergraph", "catena.TinkerComputerAnalyst",
                    "jgrapht", "catena.JGraphTAnalyst")),
    UPDATES(
            Set.of(Options.Part.UPDATES),
            List.of("neo4j"),
            Map.of("catena", "catena.CatenaEngine", "neo4j", "neo4j.Neo4jEngine")),
    ISOLATION(Set.of(Options.Part.ISOLATION), List.of("catena"), Map.of("catena", "catena.CatenaEngine")),
    HISTORY(Set.of(Options.Part.HISTORY), List.of("catena"), Map.of("catena", "catena.CatenaEngine"));

    final Set<Options.Part> parts;
    final List<String> baselines;

    /** By engine: its module, a dot, and its class. */
    final Map<String, String> drivers;

    Stage(Set<Options.Part> parts, List<String> baselines, Map<String, String> drivers) {
        this.parts = parts;
        this.baselines = baselines;
        this.drivers = drivers;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
