package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Span;
import java.util.List;
import java.util.stream.Stream;

/** Parses CREATE, DROP and SHOW of indexes and constraints. A SHOW is a procedure call with projections after it. */
final class SchemaParser {

    private final Parser parser;
    private final Tokens tokens;

    SchemaParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    /** No clauses if no command starts here. */
    List<Clause> command() {
        int start = tokens.start();
        if (tokens.acceptQuietly("SHOW")) {
            return show(start);
        } else if (tokens.acceptQuietly("DROP")) {
            return List.of(new DefinitionParser(parser, tokens).drop(start));
        } else if (!tokens.at("CREATE") || tokens.peek(2).is("=")) {
            return List.of();
        }
        return new DefinitionParser(parser, tokens).create(start);
    }

    private List<Clause> show(int start) {
        SchemaFilter filter = SchemaFilter.parse(tokens);
        if (filter == null) {
            throw tokens.unexpected("INDEXES, CONSTRAINTS, DATABASES, FUNCTIONS, PROCEDURES, SETTINGS or TRANSACTIONS");
        }
        Span span = tokens.spanFrom(start);
        boolean yields = tokens.accept("YIELD");
        Expr where = yields ? null : parser.clauses.where();
        Clause call = new Clause.CallProcedure(
                span,
                false,
                filter.listing().procedure(),
                filter.arguments(span),
                List.of(),
                Clause.Outputs.LISTING,
                where);
        if (!yields) {
            return List.of(call, returning(span, filter.listing().columns(false).stream()));
        }
        Clause.Projection kept = parser.clauses.projection(tokens.start(), false);
        Stream<String> yielded = Stream.concat(
                kept.star() ? filter.listing().columns(true).stream() : Stream.empty(),
                kept.items().stream().map(Clause.Item::name));
        int returnStart = tokens.start();
        return List.of(
                call,
                kept,
                tokens.accept("RETURN")
                        ? parser.clauses.projection(returnStart, true)
                        : returning(kept.span(), yielded));
    }

    private static Clause returning(Span span, Stream<String> columns) {
        List<Clause.Item> items = columns.distinct()
                .map(name -> new Clause.Item(new Expr.Variable(span, name), name, false))
                .toList();
        return new Clause.Projection(span, true, false, false, items, List.of(), null, null, null);
    }
}
