package dev.catena.cypher.internal.expression;

/** A slot of the row. Each variable of a statement has its own, whatever its name and scope. */
public record Variable(String name, int slot) {}
