package dev.catena.cypher.internal.syntax;

/**
 * CREATE DATABASE or DROP DATABASE.
 *
 * @param name text, or a parameter
 * @param lenient whether it has IF EXISTS or IF NOT EXISTS
 * @param waits whether it has WAIT, which asks for a report
 */
public record DatabaseCommand(Action action, Expr name, boolean lenient, boolean waits) {
    /** What it does to the database. */
    public enum Action {
        CREATE,
        REPLACE,
        DROP
    }
}
