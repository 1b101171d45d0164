package dev.catena;

/**
 * A warning about a Cypher statement that ran all the same. Its code, title, severity and category are Neo4j's.
 *
 * @param offset the place in the statement, from 0
 * @param line from 1, as the column is
 */
public record CypherNotification(
        String code,
        String title,
        String severity,
        String category,
        String description,
        int offset,
        int line,
        int column) {}
