package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/** Parses CREATE, DROP and SHOW. A SHOW is a procedure call with projections after it. */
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
return new DefinitionParser(parser, tokens).create(start); }

private List<Clause> show(int start) {
        SchemaFilter filter = SchemaFilter.parse(tokens);
String procedure = filter == null ? listing() : filter.procedure();
Span span = tokens.spanFrom(start);
        List<Clause> clauses = new ArrayList<>();
        boolean yields = tokens.accept("YIELD");
        Expr where = yields ? null : parser.clauses.where();
        List<Expr> arguments = filter == null ? List.of() : filter.arguments(span);
clauses.add(new Clause.CallProcedure(span, false, procedure, arguments, List.of(), Clause.Outputs.LISTING, where));
if (!yields) { if (filter != null) { clauses.add(filter.defaultReturn(span)); }
            return clauses;
        }
        Clause.Projection kept = parser.clauses.projection(tokens.start(), false);
        clauses.add(kept);
        int returnStart = tokens.start();
        clauses.add(tokens.accept("RETURN") ? parser.clauses.projection(returnStart, true) : returning(kept));
        return clauses;
    }

    private static Clause returning(Clause.Projection kept) {
        List<Clause.Item> columns = kept.items().stream()
                .map(item -> new Clause.Item(new Expr.Variable(kept.span(), item.name()), item.name(), false))
                .toList();
        return new Clause.Projection(
                kept.span(), true, false, kept.star(), kept.star() ? List.of() : columns, List.of(), null, null, null);
    }

    private String listing() {
        tokens.allow("INDEXES");
tokens.allow("CONSTRAINTS");
tokens.acceptQuietly("ALL");
if (tokens.accept("PROCEDURES") || tokens.acceptQuietly("PROCEDURE")) {
            return "dbms.procedures";
        }
        throw tokens.unexpected();
    }
}
