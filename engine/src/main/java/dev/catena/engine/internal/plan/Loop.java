package dev.catena.engine.internal.plan;

/**
 * The variables of a {@link Node.Repeat}.
 *
 * @param current the element that a row has come to, and in the end the result
 * @param rounds how often the row has been through the body, as an Integer
 * @param way where it has been since the start, for {@link Expression.Visited}
 * @param history the same as a list, for the nodes after the loop
 * @param reaches whether a row that comes to an element again can find no result that its first coming does not
 */
public record Loop(Variable current, Variable rounds, Variable way, Variable history, boolean reaches) {}
