package dev.catena.cypher.internal.legacy;

import dev.catena.cypher.internal.value.Operators;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.opencypher.gremlin.translation.traversal.TraversalGremlinPredicates;

/** Replaces the library's own predicates, which call a constructor that TinkerPop no longer has. */
final class Predicates extends TraversalGremlinPredicates {
    @Override
    public P<?> regexMatch(Object expression) {
        return new P<>((text, pattern) -> Boolean.TRUE.equals(Operators.matches(text, pattern)), expression);
    }

    @Override
    public P<?> isNode() {
        return instanceOf(Vertex.class);
    }

    @Override
    public P<?> isRelationship() {
        return instanceOf(Edge.class);
    }

    @Override
    public P<?> isString() {
        return instanceOf(String.class);
    }

    private static P<Object> instanceOf(Class<?> type) {
        return new P<>((value, name) -> type.isInstance(value), type.getSimpleName());
    }
}
