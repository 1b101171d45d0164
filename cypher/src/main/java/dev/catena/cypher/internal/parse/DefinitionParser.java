package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Clause.SchemaForm;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.syntax.TypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses CREATE and DROP of indexes and constraints. */
record DefinitionParser(Parser parser, Tokens tokens) {
    /** No clauses if it is the CREATE of a pattern. */
    List<Clause> create(int start) {
        if (tokens.acceptQuietly("CREATE", "CONSTRAINT")) {
            return List.of(constraint(start));
        } else if (tokens.acceptQuietly("CREATE", "INDEX")) {
            return List.of(index(start, SchemaForm.RANGE));
        } else if (tokens.acceptQuietly("CREATE", "PER", "VERTEX", "INDEX")) {
            return List.of(index(start, SchemaForm.PER_VERTEX));
        } else if (tokens.acceptQuietly("CREATE", "LOOKUP", "INDEX")) {
            return List.of(lookup(start));
        } else if (tokens.acceptQuietly("CREATE", "FULLTEXT", "INDEX")) {
            return List.of(fullText(start));
        }
        for (SchemaForm form : List.of(SchemaForm.RANGE, SchemaForm.TEXT, SchemaForm.POINT, SchemaForm.VECTOR)) {
            if (tokens.acceptQuietly("CREATE", form.name(), "INDEX")) {
                return List.of(index(start, form));
            }
        }
        if (tokens.at("CREATE", "BTREE", "INDEX")) {
            throw tokens.here().unsupported("Catena has no BTREE indexes: expected a RANGE, TEXT or POINT index");
        }
        return List.of();
    }

    Clause drop(int start) {
        boolean constraint = tokens.accept("CONSTRAINT");
        if (!constraint) {
            tokens.expect("INDEX");
        }
        Expr name = name();
        boolean ifPresent = tokens.accept("IF", "EXISTS");
        return new Clause.DropIndex(tokens.spanFrom(start), name, ifPresent, constraint);
    }

    private record Head(@Nullable Expr name, boolean ifAbsent, PathPattern.Entity subject) {
        boolean onRelationships() {
            return subject instanceof PathPattern.Relationship;
        }

        String owner() {
            List<String> owners = subject.labels().required();
            if (owners == null || owners.size() != 1) {
                throw subject.span().unexpected("Expected a variable with exactly one label or type");
            }
            return owners.get(0);
        }
    }

    private Head head() {
        boolean unnamed =
                tokens.at("FOR", "(") || tokens.at("IF", "NOT") || (tokens.at("ON") && !tokens.at("ON", "FOR"));
        Expr name = unnamed ? null : name();
        boolean ifAbsent = tokens.accept("IF", "NOT", "EXISTS");
        tokens.expect("FOR");
        PathPattern.Entity subject = subject();
        if (subject.properties() != null || subject.where() != null) {
            throw subject.span().unexpected("Expected a variable with exactly one label or type");
        }
        return new Head(name, ifAbsent, subject);
    }

    private Expr name() {
        Span span = tokens.here();
        return tokens.peek().kind() == Token.Kind.PARAMETER
                ? new Expr.Parameter(span, tokens.next().text())
                : new Expr.Literal(span, tokens.name("a name"));
    }

    private Clause index(int start, SchemaForm form) {
        Head head = head();
        List<String> owner = List.of(head.owner());
        if (form == SchemaForm.PER_VERTEX && !head.onRelationships()) {
            throw head.subject().span().unexpected("A per-vertex index orders relationships: expected ()-[r:TYPE]-()");
        }
        tokens.expect("ON");
        return finish(start, head, form, owner, keys(head), null);
    }

    private Clause fullText(int start) {
        Head head = head();
        List<String> owners = head.subject().labels().alternatives();
        if (owners == null || owners.isEmpty()) {
            throw head.subject().span().unexpected("Expected a variable with labels or types, such as (n:Book|Film)");
        }
        tokens.expect("ON", "EACH", "[");
        List<String> keys = tokens.commaSeparated(() -> key(head));
        tokens.expect("]");
        return finish(start, head, SchemaForm.FULLTEXT, owners, keys, null);
    }

    private Clause lookup(int start) {
        Head head = head();
        if (!List.of().equals(head.subject().labels().required())) {
            throw head.subject()
                    .span()
                    .unexpected("A lookup index is of all labels or types: expected a variable alone");
        }
        tokens.expect("ON");
        if (!tokens.accept("EACH") && !head.onRelationships()) {
            throw tokens.unexpected();
        }
        tokens.expect(head.onRelationships() ? "TYPE" : "LABELS", "(");
        variable(head);
        tokens.expect(")");
        return finish(start, head, SchemaForm.LOOKUP, List.of(), List.of(), null);
    }

    private Clause constraint(int start) {
        Head head = head();
        List<String> owner = List.of(head.owner());
        tokens.expect("REQUIRE");
        List<String> keys = keys(head);
        if (tokens.acceptQuietly("::") || tokens.acceptQuietly("IS", "::") || tokens.acceptQuietly("IS", "TYPED")) {
            return finish(start, head, SchemaForm.TYPE, owner, keys, TypeParser.type(tokens));
        }
        tokens.expect("IS");
        tokens.allow("::");
        if (tokens.accept("NOT", "NULL")) {
            return finish(start, head, SchemaForm.EXISTS, owner, keys, null);
        } else if (head.onRelationships() ? tokens.at("REL") || tokens.at("RELATIONSHIP") : tokens.at("NODE")) {
            tokens.next();
        }
        boolean unique = tokens.accept("UNIQUE");
        if (!unique) {
            tokens.expect("KEY");
        }
        return finish(start, head, unique ? SchemaForm.UNIQUE : SchemaForm.KEY, owner, keys, null);
    }

    private Clause finish(
            int start, Head head, SchemaForm form, List<String> owners, List<String> keys, @Nullable TypeName type) {
        Expr options = tokens.acceptQuietly("OPTIONS") ? parser.expressions.operand() : null;
        return new Clause.CreateIndex(
                tokens.spanFrom(start),
                head.name(),
                head.ifAbsent(),
                form,
                head.onRelationships(),
                owners,
                keys,
                type,
                options);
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

    private List<String> keys(Head head) {
        if (!tokens.accept("(")) {
            return List.of(key(head));
        }
        List<String> keys = tokens.commaSeparated(() -> key(head));
        tokens.expect(")");
        return keys;
    }

    private String key(Head head) {
        variable(head);
        tokens.expect(".");
        return tokens.name("a property key");
    }

    private void variable(Head head) {
        Expr.Variable variable = tokens.variable();
        if (!variable.name().equals(head.subject().variable())) {
            throw variable.span().error("UndefinedVariable", "Variable `" + variable.name() + "` is not defined");
        }
    }
}
