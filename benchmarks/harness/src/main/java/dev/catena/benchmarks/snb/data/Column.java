package dev.catena.benchmarks.snb.data;

import java.util.List;
import java.util.stream.Stream;

/** A column of text, or else of 64-bit integers. */
public record Column(String name, boolean integer) {
    private static final String LONG = ":long";

    /** Reads names with spaces between them, each as in a neo4j-admin header. */
    static List<Column> parse(String header) {
        return Stream.of(header.split(" "))
                .filter(cell -> !cell.isEmpty())
                .map(cell -> new Column(cell.replace(LONG, ""), cell.endsWith(LONG)))
                .toList();
    }

    public String header() {
        return integer ? name + LONG : name;
    }
}
