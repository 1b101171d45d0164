package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.expression.Variable;
import dev.catena.internal.pattern.Match;
import java.util.ArrayList;
import java.util.List;

/** A condition on one round of a repeated body, in which each of the body's variables is a single element. */
final class Round {
    private final Reading condition;
    private final int[] rowSlots;
    private final int hops;

    /** @param places the variables of the body's nodes and then of its relationships, or null for none */
    Round(Reading condition, Variable[] places, int hops) {
        this.condition = condition;
        this.hops = hops;
        this.rowSlots = new int[places.length];
        for (int place = 0; place < places.length; place++) {
            rowSlots[place] = condition.variables.contains(places[place]) ? places[place].slot() : Draft.NO_SLOT;
        }
    }

    /** The relationship at one place of each round. */
    static List<Object> edgeList(Match match, int pathSlot, int place, int hops) {
        long[] edges = match.pathEdges(pathSlot);
        List<Object> members = new ArrayList<>();
        for (int start = 0; start + hops <= edges.length; start += hops) {
            members.add(match.edge(edges[start + place]));
        }
        return members;
    }

    /** The node at one place of each round. */
    static List<Object> vertexList(Match match, int pathSlot, int place, int hops) {
        long[] vertices = match.pathVertices(pathSlot);
        List<Object> members = new ArrayList<>();
        for (int start = 0; start + hops < vertices.length; start += hops) {
            members.add(match.vertex(vertices[start + place]));
        }
        return members;
    }

    long needs() {
        return condition.needs;
    }

    String text() {
        return condition.text;
    }

    boolean holds(Match match, long[] vertices, long[] edges, int start) {
        Object[] row = Reading.rowOf(match);
        for (int place = 0; place < rowSlots.length; place++) {
            if (rowSlots[place] != Draft.NO_SLOT) {
                row[rowSlots[place]] = place <= hops
                        ? match.vertex(vertices[start + place])
                        : match.edge(edges[start + place - hops - 1]);
            }
        }
        return condition.holdsIn(match);
    }

    boolean holdsThroughout(Match match, int pathSlot) {
        long[] vertices = match.pathVertices(pathSlot);
        long[] edges = match.pathEdges(pathSlot);
        for (int start = 0; start + hops <= edges.length; start += hops) {
            if (!holds(match, vertices, edges, start)) {
                return false;
            }
        }
        return true;
    }
}
