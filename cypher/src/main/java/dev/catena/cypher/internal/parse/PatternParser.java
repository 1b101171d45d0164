package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.PathPattern.Direction;
import dev.catena.cypher.internal.syntax.PathPattern.Link;
import dev.catena.cypher.internal.syntax.PathPattern.Node;
import dev.catena.cypher.internal.syntax.PathPattern.Relationship;
import dev.catena.cypher.internal.syntax.PathPattern.Selection;
import dev.catena.cypher.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses path patterns into alternating nodes and links, supplying the nodes that a quantified pattern implies. */
final class PatternParser {
    private record Bounds(int min, int max) {}

    private final Parser parser;
    private final Tokens tokens;

    PatternParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    /** Whether a node and then a relationship start so far ahead, which tells a pattern from arithmetic. */
    boolean startsAt(int ahead) {
        int inside = ahead + (tokens.peek(ahead + 1).isName() ? 2 : 1);
        Token next = tokens.peek(inside);
        boolean node = next.is(")") || next.is(":") || next.is("{") || next.is("WHERE");
        if (!tokens.peek(ahead).is("(") || !node) {
            return false;
        }
        int dash = tokens.after(ahead);
        dash += tokens.peek(dash).is("<") ? 1 : 0;
        int second = tokens.peek(dash + 1).is("[") ? tokens.after(dash + 1) : dash + 1;
        Token last = tokens.peek(second + 1);
        return tokens.peek(dash).is("-")
                && tokens.peek(second).is("-")
                && (last.is(">") || last.is("(") || last.is("{"));
    }

    boolean atShortestFunction() {
        return tokens.at("shortestPath", "(") || tokens.at("allShortestPaths", "(");
    }

    PathPattern path() {
        int start = tokens.start();
        String variable = null;
        if (tokens.peek().isName() && tokens.peek(1).is("=")) {
            variable = tokens.variable().name();
            tokens.next();
        }
        Chain chain = new Chain();
        Selection selector;
        if (atShortestFunction()) {
            selector = Selection.function(!tokens.next().is("shortestPath"));
            tokens.next();
            elements(chain);
            tokens.expect(")");
        } else {
            selector = selector();
            if (variable == null
                    && tokens.at("(")
                    && tokens.peek(1).isName()
                    && tokens.peek(2).is("=")) {
                variable = namedGroup(chain);
            } else {
                elements(chain);
            }
        }
        return chain.toPath(tokens.spanFrom(start), variable, selector);
    }

    /** {@code (p = ... WHERE ...)}, whose condition can read the whole path before a selector chooses. */
    private String namedGroup(Chain chain) {
        tokens.next();
        String variable = tokens.variable().name();
        tokens.next();
        elements(chain);
        Expr where = parser.clauses.where();
        if (where != null) {
            chain.conditions.add(where);
        }
        tokens.expect(")");
        return variable;
    }

    private Selection selector() {
        int count = 1;
        boolean groups = false;
        if (tokens.acceptQuietly("ALL")) {
            groups = tokens.accept("SHORTEST");
            count = groups ? 1 : 0;
        } else if (!tokens.acceptQuietly("ANY", "SHORTEST")) {
            if (!tokens.acceptQuietly("SHORTEST") && !tokens.acceptQuietly("ANY")) {
                return Selection.ALL;
            }
            Span number = tokens.here();
            count = tokens.peek().kind() == Token.Kind.NUMBER ? bound(1) : 1;
            if (count == 0) {
                throw number.error("InvalidArgumentValue", "The number of paths to select must be greater than 0");
            }
        }
        if (!tokens.acceptQuietly("PATH")) {
            tokens.acceptQuietly("PATHS");
        }
        groups |= tokens.acceptQuietly("GROUP") || tokens.acceptQuietly("GROUPS");
        return new Selection(count, groups, false);
    }

    private void elements(Chain chain) {
        do {
            if (tokens.at("(", "(")) {
                group(chain);
                continue;
            }
            chain.add(node());
            while (tokens.at("-") || tokens.at("<", "-")) {
                chain.add(relationship());
                chain.add(node());
            }
            tokens.allow("a relationship");
        } while (tokens.at("("));
    }

    private void group(Chain chain) {
        int start = tokens.start();
        tokens.next();
        Chain inner = tokens.nested(2, () -> {
            Chain elements = new Chain();
            elements(elements);
            return elements;
        });
        Expr where = parser.clauses.where();
        if (where != null) {
            inner.conditions.add(where);
        }
        tokens.expect(")");
        Bounds bounds = quantifier();
        Span span = tokens.spanFrom(start);
        PathPattern body = inner.toPath(span, null, Selection.ALL);
        if (bounds == null) {
            chain.addAll(body);
        } else if (body.links().isEmpty() || !body.links().stream().allMatch(Relationship.class::isInstance)) {
            throw span.unexpected("A quantified path needs at least one relationship, and no quantifier inside it");
        } else {
            chain.add(new PathPattern.Repeated(span, body, bounds.min, bounds.max, false));
        }
    }

    private Node node() {
        int start = tokens.start();
        tokens.expect("(");
        String variable = variable();
        Labels labels = labels();
        Expr properties = properties();
        Expr where = parser.clauses.where();
        tokens.expect(")");
        return new Node(tokens.spanFrom(start), variable, labels, properties, where);
    }

    private Link relationship() {
        int start = tokens.start();
        boolean left = tokens.acceptQuietly("<");
        tokens.expect("-");
        String variable = null;
        Labels types = Labels.UNCONSTRAINED;
        Bounds starred = null;
        Expr properties = null;
        Expr where = null;
        if (tokens.accept("[")) {
            variable = variable();
            types = labels();
            starred = tokens.accept("*") ? range() : null;
            if (tokens.at("..") || tokens.at("-")) {
                throw tokens.here().error("InvalidRelationshipPattern", "Expected a length such as *, *2 or *1..3");
            }
            properties = properties();
            where = parser.clauses.where();
            tokens.expect("]");
        }
        tokens.expect("-");
        boolean right = tokens.accept(">");
        Direction direction = left == right ? Direction.EITHER : right ? Direction.RIGHT : Direction.LEFT;
        Bounds bounds = starred == null ? quantifier() : starred;
        Span span = tokens.spanFrom(start);
        Relationship relationship = new Relationship(span, variable, types, properties, where, direction);
        if (bounds == null) {
            return relationship;
        }
        Chain body = new Chain();
        body.add(relationship);
        return new PathPattern.Repeated(
                span, body.toPath(span, null, Selection.ALL), bounds.min, bounds.max, starred != null);
    }

    private @Nullable String variable() {
        Token second = tokens.peek(1);
        boolean keyword = (tokens.at("WHERE") || tokens.at("IS"))
                && !(second.is(")") || second.is("]") || second.is(":") || second.is("{"));
        tokens.allow("a variable");
        return tokens.peek().isName() && !keyword ? tokens.variable().name() : null;
    }

    private Labels labels() {
        return tokens.accept(":") || tokens.acceptQuietly("IS") ? parser.labels.labels() : Labels.UNCONSTRAINED;
    }

    private @Nullable Expr properties() {
        tokens.allow("{");
        return tokens.at("{") || tokens.peek().kind() == Token.Kind.PARAMETER ? parser.expressions.atom() : null;
    }

    private Bounds range() {
        boolean hasMin = tokens.peek().kind() == Token.Kind.NUMBER;
        int min = bound(1);
        if (tokens.accept("..")) {
            return new Bounds(min, bound(PathPattern.UNBOUNDED));
        }
        return new Bounds(min, hasMin ? min : PathPattern.UNBOUNDED);
    }

    private @Nullable Bounds quantifier() {
        Span span = tokens.here();
        if (tokens.acceptQuietly("+")) {
            return new Bounds(1, PathPattern.UNBOUNDED);
        } else if (tokens.acceptQuietly("*")) {
            return new Bounds(0, PathPattern.UNBOUNDED);
        } else if (!tokens.acceptQuietly("{")) {
            return null;
        }
        int min = bound(0);
        int max = tokens.accept(",") ? bound(PathPattern.UNBOUNDED) : min;
        tokens.expect("}");
        if (max == 0 || max < min) {
            throw span.unexpected("A quantifier's upper bound must be at least 1, and not below its lower bound");
        }
        return new Bounds(min, max);
    }

    private int bound(int absent) {
        if (tokens.peek().kind() != Token.Kind.NUMBER) {
            tokens.allow("a whole number");
            return absent;
        }
        if (!(Numbers.parse(tokens.peek().text(), false, tokens.here()) instanceof Long value)) {
            throw tokens.unexpected("a whole number");
        }
        tokens.next();
        return (int) Math.min(value, PathPattern.UNBOUNDED);
    }

    /** A path being put together. */
    private static final class Chain {
        private final List<Node> nodes = new ArrayList<>();
        private final List<Link> links = new ArrayList<>();
        private final List<Expr> conditions = new ArrayList<>();

        void add(Node node) {
            if (nodes.size() > links.size()) {
                links.add(new PathPattern.Adjacent(node.span()));
            }
            nodes.add(node);
        }

        void add(Link link) {
            endWithNode(link.span());
            links.add(link);
        }

        void addAll(PathPattern path) {
            add(path.nodes().get(0));
            links.addAll(path.links());
            nodes.addAll(path.nodes().subList(1, path.nodes().size()));
            conditions.addAll(path.conditions());
        }

        PathPattern toPath(Span span, @Nullable String variable, Selection selector) {
            endWithNode(span);
            return new PathPattern(span, variable, selector, nodes, links, conditions);
        }

        private void endWithNode(Span span) {
            if (nodes.size() == links.size()) {
                nodes.add(Node.anonymous(span));
            }
        }
    }
}
