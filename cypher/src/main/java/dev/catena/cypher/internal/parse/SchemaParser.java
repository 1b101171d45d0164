package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/** Parses CREATE, DROP and SHOW. A SHOW is a procedure call with projections after it. */
final class SchemaParser {
    private static final List<String> OTHER_INDEX_KINDS = List.of("FULLTEXT", "VECTOR", "POINT", "LOOKUP");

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
            return List.of(drop(start));
        } else if (!tokens.at("CREATE") || tokens.peek(2).is("=")) {
            return List.of();
        } else if (tokens.acceptQuietly("CREATE", "CONSTRAINT")) {
            return List.of(create(start, true, false));
        } else if (tokens.acceptQuietly("CREATE", "PER", "VERTEX", "INDEX")) {
            return List.of(create(start, false, true));
        } else if (tokens.acceptQuietly("CREATE", "INDEX")
                || tokens.acceptQuietly("CREATE", "RANGE", "INDEX")
                || tokens.acceptQuietly("CREATE", "TEXT", "INDEX")) {
            return List.of(create(start, false, false));
        }
        for (String kind : OTHER_INDEX_KINDS) {
            if (tokens.at("CREATE", kind, "INDEX")) {
                throw tokens.here().unsupported("Catena has no " + kind + " indexes: expected CREATE INDEX");
            }
        }
        return List.of();
    }

    private Clause drop(int start) {
        boolean unique = tokens.accept("CONSTRAINT");
        if (!unique) {
            tokens.expect("INDEX");
        }
        String name = tokens.name("a name");
        boolean ifPresent = tokens.accept("IF", "EXISTS");
        return new Clause.DropIndex(tokens.spanFrom(start), name, ifPresent, unique);
    }

    private Clause create(int start, boolean unique, boolean perVertex) {
        boolean unnamed = tokens.at("FOR", "(") || tokens.at("IF", "NOT") || tokens.at("ON");
        String name = unnamed ? null : tokens.name("a name");
        boolean ifAbsent = tokens.accept("IF", "NOT", "EXISTS");
        tokens.expect("FOR");
        PathPattern.Entity subject = subject();
        List<String> owners = subject.labels().required();
        boolean onRelationships = subject instanceof PathPattern.Relationship;
        if (owners == null || owners.size() != 1 || subject.properties() != null || subject.where() != null) {
            throw subject.span().unexpected("Expected a variable with exactly one label or type");
        } else if (perVertex && !onRelationships) {
            throw subject.span().unexpected("A per-vertex index orders relationships: expected ()-[r:TYPE]-()");
        }
        tokens.expect(unique ? "REQUIRE" : "ON");
        List<String> keys = tokens.accept("(") ? tokens.commaSeparated(() -> key(subject)) : null;
        if (keys == null) {
            keys = List.of(key(subject));
        } else {
            tokens.expect(")");
        }
        if (unique) {
            uniqueness();
        }
        if (tokens.acceptQuietly("OPTIONS")) {
            parser.expressions.operand();
        }
        return new Clause.CreateIndex(
                tokens.spanFrom(start), name, ifAbsent, unique, perVertex, onRelationships, owners.get(0), keys);
    }

    private void uniqueness() {
        tokens.expect("IS");
        if (tokens.at("NODE") || tokens.at("REL") || tokens.at("RELATIONSHIP")) {
            tokens.next();
        }
        if (!tokens.acceptQuietly("UNIQUE")) {
            throw tokens.here().unsupported("Catena's constraints are of uniqueness only: expected UNIQUE");
        }
    }

    private PathPattern.Entity subject() {
        PathPattern path = parser.patterns.path();
        if (path.links().isEmpty()) {
            return path.nodes().get(0);
        } else if (path.links().size() == 1
                && path.links().get(0) instanceof PathPattern.Relationship relationship
                && path.nodes().stream().allMatch(PathPattern.Node::isBare)) {
            return relationship;
        }
        throw path.span().unexpected("Expected (n:Label) or ()-[r:TYPE]-()");
    }

    private String key(PathPattern.Entity subject) {
        Expr.Variable variable = tokens.variable();
        if (!variable.name().equals(subject.variable())) {
            throw variable.span().error("UndefinedVariable", "Variable `" + variable.name() + "` is not defined");
        }
        tokens.expect(".");
        return tokens.name("a property key");
    }

    private List<Clause> show(int start) {
        for (String word : List.of("ALL", "RANGE", "UNIQUE", "UNIQUENESS")) {
            tokens.acceptQuietly(word);
        }
        String procedure = listing();
        Span span = tokens.spanFrom(start);
        List<Clause> clauses = new ArrayList<>();
        boolean yields = tokens.accept("YIELD");
        Expr where = yields ? null : parser.clauses.where();
        clauses.add(
                new Clause.CallProcedure(span, false, procedure, List.of(), List.of(), Clause.Outputs.LISTING, where));
        if (!yields) {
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
        if (tokens.accept("INDEXES") || tokens.acceptQuietly("INDEX")) {
            return "db.indexes";
        } else if (tokens.accept("CONSTRAINTS") || tokens.acceptQuietly("CONSTRAINT")) {
            return "db.constraints";
        } else if (tokens.accept("PROCEDURES") || tokens.acceptQuietly("PROCEDURE")) {
            return "dbms.procedures";
        }
        throw tokens.unexpected();
    }
}
