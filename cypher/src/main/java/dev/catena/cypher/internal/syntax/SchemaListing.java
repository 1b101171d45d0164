package dev.catena.cypher.internal.syntax;

import java.util.List;

/** The procedures behind SHOW INDEXES and SHOW CONSTRAINTS, and their columns. */
public enum SchemaListing {
    INDEXES(
            "db.indexes",
            "id name state populationPercent type entityType labelsOrTypes properties indexProvider owningConstraint"
                    + " lastRead readCount",
            "trackedSince options failureMessage createStatement"),
    CONSTRAINTS(
            "db.constraints",
            "id name type entityType labelsOrTypes properties ownedIndex propertyType",
            "options createStatement");

    private final String procedure;
    private final String brief;
    private final String further;

    SchemaListing(String procedure, String brief, String further) {
        this.procedure = procedure;
        this.brief = brief;
        this.further = further;
    }

    public String procedure() {
        return procedure;
    }

    /** @param all whether to add those that only a YIELD gives */
    public List<String> columns(boolean all) {
        return List.of((all ? brief + " " + further : brief).split(" "));
    }
}
