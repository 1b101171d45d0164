package dev.catena.benchmarks.snb.trial;

import dev.catena.benchmarks.snb.query.Dialect;
import dev.catena.benchmarks.snb.query.Query;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The engines of the yardstick. */
public enum Contender {
    CATENA("catena", "CatenaDriver"),
    NEO4J("neo4j", "Neo4jDriver"),
    TINKERGRAPH("catena", "TinkerGraphDriver"),
    DUCKDB("duckdb", "DuckDbDriver"),
    KUZU("kuzu", "KuzuDriver");

    /** The module whose class path it needs. */
    public final String module;

    private final String driver;

    Contender(String module, String driver) {
        this.module = module;
        this.driver = driver;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Those in which it runs the query. */
    public List<Dialect> dialects(Query query) {
        Stream<Dialect> spoken =
                switch (this) {
                    case CATENA -> Stream.of(Dialect.CYPHER, Dialect.GREMLIN);
                    case NEO4J -> Stream.of(Dialect.CYPHER);
                    case TINKERGRAPH -> Stream.of(Dialect.GREMLIN);
                    case DUCKDB -> Stream.of(Dialect.SQL);
                    case KUZU -> Stream.of(Dialect.KUZU);
                };
        return spoken.filter(query.texts()::containsKey).toList();
    }

    Driver driver(YardstickOptions options) throws ReflectiveOperationException {
        return Class.forName("dev.catena.benchmarks." + module + "." + driver)
                .asSubclass(Driver.class)
                .getConstructor(YardstickOptions.class)
                .newInstance(options);
    }
}
