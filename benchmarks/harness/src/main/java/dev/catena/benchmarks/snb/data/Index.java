package dev.catena.benchmarks.snb.data;

/** An index that every graph engine gets. */
public record Index(String label, String key, boolean unique) {
    public String cypher() {
        return (unique ? "CREATE CONSTRAINT FOR (n:%s) REQUIRE n.%s IS UNIQUE" : "CREATE INDEX FOR (n:%s) ON (n.%s)")
                .formatted(label, key);
    }
}
