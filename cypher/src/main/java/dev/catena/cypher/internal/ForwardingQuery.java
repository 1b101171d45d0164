package dev.catena.cypher.internal;

import dev.catena.cypher.internal.syntax.Statement;

/** A statement that does what another does, and only starts in its own way. */
interface ForwardingQuery extends TranslatedQuery {
    TranslatedQuery query();

    @Override
    default boolean writes() {
        return query().writes();
    }

    @Override
    default boolean commitsItself() {
        return query().commitsItself();
    }

    @Override
    default StatementKind kind() {
        return query().kind();
    }

    @Override
    default Statement.Mode mode() {
        return query().mode();
    }
}
