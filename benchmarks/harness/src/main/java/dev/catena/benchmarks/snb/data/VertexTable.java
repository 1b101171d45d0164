package dev.catena.benchmarks.snb.data;

import java.nio.file.Path;
import java.util.List;

/** The social graph's vertices. Dates are milliseconds since 1970, and no two vertices share an {@code id}. */
public enum VertexTable {
    PERSON("Person", "firstName lastName gender birthday:long creationDate:long locationIP browserUsed language email"),
    FORUM("Forum", "title creationDate:long"),
    /** A photo has an {@code imageFile} and a length of 0, and neither content nor language. */
    POST("Post", "creationDate:long locationIP browserUsed length:long content language imageFile"),
    COMMENT("Comment", "creationDate:long locationIP browserUsed length:long content"),
    TAG("Tag", "name"),
    TAG_CLASS("TagClass", "name"),
    CITY("City", "name"),
    COUNTRY("Country", "name"),
    CONTINENT("Continent", "name"),
    COMPANY("Company", "name"),
    UNIVERSITY("University", "name");

    public static final String MESSAGE = "Message";

    private final String label;
    private final String properties;

    VertexTable(String label, String properties) {
        this.label = label;
        this.properties = properties;
    }

    public String label() {
        return label;
    }

    public List<Column> properties() {
        return Column.parse("id:long " + properties);
    }

    /** Whether it has the second label {@link #MESSAGE}. */
    public boolean isMessage() {
        return this == POST || this == COMMENT;
    }

    /** Its rows hold the id, the labels and the properties. */
    public Path file(GraphFiles graph) {
        return graph.vertices().resolve(label + ".csv");
    }
}
