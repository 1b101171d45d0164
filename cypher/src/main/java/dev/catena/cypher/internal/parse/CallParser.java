package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Query;
import java.util.List;

/** Parses what follows CALL: a procedure or a subquery. */
final class CallParser {
    private final Parser parser;
    private final Tokens tokens;

    CallParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    Clause call(int start, boolean optional) {
        if (tokens.at("{") || tokens.at("(")) {
            return subquery(start, optional);
        }
        tokens.allow("{");
        StringBuilder name = new StringBuilder(tokens.name("a procedure's name"));
        while (tokens.accept(".")) {
            name.append('.').append(tokens.name("the rest of the procedure's name"));
        }
        List<Expr> arguments = tokens.accept("(") ? tokens.listUntil(")", parser.expressions::expression) : null;
        boolean yields = tokens.accept("YIELD");
        boolean all = yields && tokens.accept("*");
        List<Clause.Yield> fields = yields && !all ? tokens.commaSeparated(this::field) : List.of();
        Expr where = fields.isEmpty() ? null : parser.clauses.where();
        Clause.Outputs outputs = all ? Clause.Outputs.STAR : yields ? Clause.Outputs.NAMED : Clause.Outputs.UNSAID;
        return new Clause.CallProcedure(
                tokens.spanFrom(start), optional, name.toString(), arguments, fields, outputs, where);
    }

    private Clause.Yield field() {
        Expr.Variable field = tokens.variable();
        return new Clause.Yield(field.name(), tokens.accept("AS") ? tokens.variable() : field);
    }

    private Clause subquery(int start, boolean optional) {
        List<Expr.Variable> imports = null;
        boolean all = tokens.acceptQuietly("(", "*", ")");
        if (all) {
            imports = List.of();
        } else if (tokens.acceptQuietly("(")) {
            imports = tokens.listUntil(")", tokens::variable);
        }
        tokens.expect("{");
        Query query = parser.subquery();
        Clause.Batching batching = tokens.accept("IN") ? batching() : null;
        return new Clause.CallSubquery(tokens.spanFrom(start), optional, imports, all, query, batching);
    }

    /** Batches that may run at once may also run in turn, and here they do. */
    private Clause.Batching batching() {
        if (tokens.peek(1).is("CONCURRENT")) {
            parser.expressions.expression();
        }
        tokens.acceptQuietly("CONCURRENT");
        tokens.expect("TRANSACTIONS");
        Expr rows = null;
        Clause.OnError onError = Clause.OnError.FAIL;
        Expr.Variable status = null;
        while (true) {
            if (tokens.accept("OF")) {
                rows = parser.expressions.expression();
                if (!tokens.acceptQuietly("ROW")) {
                    tokens.expect("ROWS");
                }
            } else if (tokens.accept("ON", "ERROR")) {
                onError = onError();
            } else if (tokens.accept("REPORT", "STATUS")) {
                tokens.expect("AS");
                status = tokens.variable();
            } else {
                return new Clause.Batching(rows, onError, status);
            }
        }
    }

    private Clause.OnError onError() {
        for (Clause.OnError choice : Clause.OnError.values()) {
            if (tokens.accept(choice.name())) {
                return choice;
            }
        }
        throw tokens.unexpected();
    }
}
