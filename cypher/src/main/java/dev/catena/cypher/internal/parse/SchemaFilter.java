package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.SchemaListing;
import dev.catena.cypher.internal.syntax.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What stands between SHOW and the end of INDEXES or CONSTRAINTS.
 * @param types the values of the column {@code type} that pass; none if all do
 */
record SchemaFilter(SchemaListing listing, List<String> types) {
    private static final List<String> INDEX_TYPES = List.of("RANGE", "TEXT", "POINT", "LOOKUP", "FULLTEXT", "VECTOR");
    private static final int MAX_WORDS = 3;

    /** Null, with no token taken, if something else is to be shown. */
    static @Nullable SchemaFilter parse(Tokens tokens) {
        for (int ahead = 0;
                ahead <= MAX_WORDS
                        && !tokens.peek(ahead).is("YIELD")
                        && !tokens.peek(ahead).is("WHERE");
                ahead++) {
            Token word = tokens.peek(ahead);
            boolean indexes = word.is("INDEXES") || word.is("INDEX");
            if (indexes || word.is("CONSTRAINTS") || word.is("CONSTRAINT")) {
                List<String> types = ahead == 0 || tokens.accept("ALL")
                        ? List.of()
                        : indexes ? indexTypes(tokens) : constraintTypes(tokens);
                tokens.expect(word.text());
                return new SchemaFilter(indexes ? SchemaListing.INDEXES : SchemaListing.CONSTRAINTS, types);
            }
        }
        return null;
    }

    private static List<String> indexTypes(Tokens tokens) {
        for (String type : INDEX_TYPES) {
            if (tokens.accept(type)) {
                return List.of(type);
            }
        }
        throw tokens.unexpected();
    }

    private static List<String> constraintTypes(Tokens tokens) {
        boolean onlyNodes = tokens.accept("NODE");
        boolean onlyRelationships = !onlyNodes && (tokens.accept("RELATIONSHIP") || tokens.acceptQuietly("REL"));
        String kind = constraintKind(tokens);
        String ofNodes = kind.equals("UNIQUENESS") ? kind : "NODE_" + kind;
        String ofRelationships = "RELATIONSHIP_" + kind;
        return onlyNodes
                ? List.of(ofNodes)
                : onlyRelationships ? List.of(ofRelationships) : List.of(ofNodes, ofRelationships);
    }

    private static String constraintKind(Tokens tokens) {
        if (tokens.accept("KEY")) {
            return "KEY";
        } else if (tokens.accept("PROPERTY", "TYPE")) {
            return "PROPERTY_TYPE";
        }
        tokens.acceptQuietly("PROPERTY");
        if (tokens.accept("UNIQUENESS") || tokens.acceptQuietly("UNIQUE")) {
            return "UNIQUENESS";
        } else if (tokens.accept("EXISTENCE") || tokens.acceptQuietly("EXIST")) {
            return "PROPERTY_EXISTENCE";
        }
        throw tokens.unexpected();
    }

    /** For the procedure. */
    List<Expr> arguments(Span span) {
        return types.isEmpty()
                ? List.of()
                : List.of(new Expr.ListOf(
                        span,
                        types.stream()
                                .<Expr>map(type -> new Expr.Literal(span, type))
                                .toList()));
    }
}
