package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Change;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.PathPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses the clauses that write. */
final class UpdateParser {
    private final Parser parser;
    private final Tokens tokens;

    UpdateParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    /** Null if no such clause starts here. */
    @Nullable
    Clause clause(int start) {
        if (tokens.accept("CREATE") || tokens.acceptQuietly("INSERT")) {
            List<PathPattern> paths = tokens.commaSeparated(parser.patterns::path);
            return new Clause.Create(tokens.spanFrom(start), paths);
        } else if (tokens.accept("MERGE")) {
            return merge(start);
        } else if (tokens.accept("SET")) {
            List<Change> changes = assignments();
            return new Clause.Update(tokens.spanFrom(start), false, changes);
        } else if (tokens.accept("REMOVE")) {
            List<Change> changes = tokens.commaSeparated(this::removal);
            return new Clause.Update(tokens.spanFrom(start), true, changes);
        } else if (tokens.accept("FOREACH")) {
            return foreach(start);
        }
        boolean detach = tokens.accept("DETACH", "DELETE");
        if (detach || tokens.accept("DELETE") || tokens.acceptQuietly("NODETACH", "DELETE")) {
            List<Expr> targets = tokens.commaSeparated(parser.expressions::expression);
            return new Clause.Delete(tokens.spanFrom(start), detach, targets);
        }
        return null;
    }

    private Clause merge(int start) {
        PathPattern path = parser.patterns.path();
        List<Change> onCreate = new ArrayList<>();
        List<Change> onMatch = new ArrayList<>();
        while (tokens.accept("ON")) {
            boolean created = tokens.accept("CREATE");
            if (!created) {
                tokens.expect("MATCH");
            }
            tokens.expect("SET");
            (created ? onCreate : onMatch).addAll(assignments());
        }
        return new Clause.Merge(tokens.spanFrom(start), path, onCreate, onMatch);
    }

    private Clause foreach(int start) {
        tokens.expect("(");
        Expr.Variable variable = tokens.variable();
        tokens.expect("IN");
        Expr list = tokens.beforeBar(parser.expressions::expression);
        tokens.expect("|");
        List<Clause> body = tokens.nested(Parser.SUBQUERY_LEVELS, parser.clauses::clauses);
        tokens.expect(")");
        return new Clause.Foreach(tokens.spanFrom(start), variable, list, body);
    }

    /** The items of one SET, with neighbours that name keys of the same target joined. */
    private List<Change> assignments() {
        List<Change> changes = new ArrayList<>();
        for (Change item : tokens.commaSeparated(this::assignment)) {
            if (item instanceof Change.Assignments next
                    && !changes.isEmpty()
                    && changes.get(changes.size() - 1) instanceof Change.Assignments last
                    && last.target().equals(next.target())) {
                last.keys().addAll(next.keys());
                last.values().addAll(next.values());
            } else {
                changes.add(item);
            }
        }
        return changes;
    }

    private Change assignment() {
        if (atLabels()) {
            return relabel(true);
        }
        Expr target = parser.expressions.operand();
        Supplier<Expr> value = parser.expressions::expression;
        if (target instanceof Expr.Property || target instanceof Expr.Subscript) {
            tokens.expect("=");
            return property(target, value.get());
        }
        boolean replace = !tokens.accept("+=");
        if (replace) {
            tokens.expect("=");
        }
        return new Change.Properties(target, value.get(), replace);
    }

    private Change removal() {
        if (atLabels()) {
            return relabel(false);
        }
        Expr target = parser.expressions.operand();
        return property(target, new Expr.Literal(target.span(), null));
    }

    private static Change property(Expr target, Expr value) {
        if (target instanceof Expr.Property property) {
            return named(property.subject(), property.key(), value);
        } else if (target instanceof Expr.Subscript subscript) {
            return subscript.index() instanceof Expr.Literal literal && literal.value() instanceof String key
                    ? named(subscript.subject(), key, value)
                    : new Change.DynamicProperty(subscript.subject(), subscript.index(), value);
        }
        throw target.span().unexpected("Expected a property such as n.name, or labels such as n:Person");
    }

    private static Change named(Expr target, String key, Expr value) {
        return new Change.Assignments(target, new ArrayList<>(List.of(key)), new ArrayList<>(List.of(value)));
    }

    private boolean atLabels() {
        return tokens.peek().isName()
                && (tokens.peek(1).is(":") || tokens.peek(1).is("IS"));
    }

    private Change relabel(boolean add) {
        Expr target = tokens.variable();
        tokens.next();
        return new Change.Relabel(target, parser.labels.plainLabels(), add);
    }
}
