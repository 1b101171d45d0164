package dev.catena.cypher.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Nodes, with a link between each and the next.
 *
 * @param conditions the WHERE of each pair of parentheses around it or a part of it
 */
public record PathPattern(
        Span span,
        @Nullable String variable,
        Selection selection,
        List<Node> nodes,
        List<Link> links,
        List<Expr> conditions) {
    /** The upper bound of a repetition that has none. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    /** The nodes, and then the relationships that are not repeated. */
    public List<Entity> entities() {
        List<Entity> entities = new ArrayList<>(nodes);
        for (Link link : links) {
            if (link instanceof Relationship relationship) {
                entities.add(relationship);
            }
        }
        return entities;
    }

    /** The same with other labels and types, those inside its repeated parts too. */
    public PathPattern mapLabels(UnaryOperator<Labels> change) {
        List<Node> newNodes = nodes.stream()
                .map(node -> new Node(node.span, node.variable, change.apply(node.labels), node.properties, node.where))
                .toList();
        List<Link> newLinks = new ArrayList<>();
        for (Link link : links) {
            if (link instanceof Relationship one) {
                newLinks.add(new Relationship(
                        one.span, one.variable, change.apply(one.labels), one.properties, one.where, one.direction));
            } else if (link instanceof Repeated part) {
                newLinks.add(new Repeated(part.span, part.body.mapLabels(change), part.min, part.max, part.starred));
            } else {
                newLinks.add(link);
            }
        }
        return new PathPattern(span, variable, selection, newNodes, newLinks, conditions);
    }

    /** Which paths between two ends are wanted: the shortest so many.
     *
     * @param count zero for all
     * @param groups whether it is lengths that are counted, and not paths
     * @param isFunction as {@code shortestPath()}, where the WHERE of the MATCH takes part in choosing
     */
    public record Selection(int count, boolean groups, boolean isFunction) {
        public static final Selection ALL = new Selection(0, false, false);

        public static Selection function(boolean all) {
            return new Selection(1, all, true);
        }
    }

    /** Which way a relationship points, read from left to right. */
    public enum Direction {
        RIGHT,
        LEFT,
        EITHER
    }

    /** What a node and a relationship have in common. */
    public sealed interface Entity {
        Span span();

        @Nullable
        String variable();

        Labels labels();

        /** A map or a parameter. */
        @Nullable
        Expr properties();

        @Nullable
        Expr where();
    }

    /** What stands between two nodes. */
    public sealed interface Link {
        Span span();
    }

    public record Node(
            Span span,
            @Nullable String variable,
            Labels labels,
            @Nullable Expr properties,
            @Nullable Expr where) implements Entity {
        public static Node anonymous(Span span) {
            return new Node(span, null, Labels.UNCONSTRAINED, null, null);
        }

        /** Whether it asks nothing of its node. */
        public boolean isBare() {
            return labels.equals(Labels.UNCONSTRAINED) && properties == null && where == null;
        }
    }

    public record Relationship(
            Span span,
            @Nullable String variable,
            Labels labels,
            @Nullable Expr properties,
            @Nullable Expr where,
            Direction direction)
            implements Entity, Link {}

    /**
     * A path of plain relationships, repeated. Outside it, each of its variables is a list.
     *
     * @param starred whether it was written {@code -[*]-}, whose variable may already hold the list to match
     */
    public record Repeated(Span span, PathPattern body, int min, int max, boolean starred) implements Link {}

    /** Nothing stands between the two nodes, so they are the same node. */
    public record Adjacent(Span span) implements Link {}
}
