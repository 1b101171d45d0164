package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Footprint;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.expression.Operations;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Translates one MATCH: first its slots and links, and then its conditions, which may read any of them. */
public final class Shape {
    private final Draft draft = new Draft();
    private final Compiler compiler;
    private final Compiler names;
    private final Footprint footprint;
    private final Symbols symbols;
    private final List<Expr> conditions = new ArrayList<>();
    private final List<Repeat> repeats = new ArrayList<>();

    /** The links that may not share a relationship. */
    private final Set<Variable> unique = new HashSet<>();

    /** The nodes that no earlier clause has bound. */
    private final Set<Variable> own = new HashSet<>();

    private int unnamed;

    /** The node that was last given a slot. */
    private @Nullable Variable lastNode;

    private Shape(Compiler compiler) {
        this.compiler = compiler;
        this.names = compiler.inner();
        this.footprint = compiler.surroundings().footprint();
        this.symbols = compiler.surroundings().symbols();
    }

    /** Declares the new variables in the compiler's scope. */
    public static List<Node> translate(Compiler compiler, Clause.Match match) {
        Shape shape = new Shape(compiler);
        shape.footprint.read(Footprint.Fact.EXISTENCE, null);
        match.paths().forEach(shape::path);
        shape.repeats.forEach(Repeat::compileBody);
        shape.conditions.forEach(new Where(shape.draft, shape.names, shape.repeats)::add);
        new Where(
                        shape.draft,
                        shape.names,
                        shape.repeats.stream().filter(Repeat::heedsWhere).toList())
                .add(match.where());
        shape.repeats.forEach(Repeat::finish);
        shape.requireUniqueRelationships();
        return shape.draft.nodes();
    }

    public static boolean fitsOnePattern(Clause.Match match) {
        return match.paths().stream()
                        .mapToInt(path -> path.nodes().size() + path.links().size())
                        .sum()
                <= Slot.LIMIT;
    }

    static Side sideOf(PathPattern.Direction direction) {
        return switch (direction) {
            case RIGHT -> Side.OUT;
            case LEFT -> Side.IN;
            case EITHER -> Side.BOTH;
        };
    }

    /** The types that a relationship may have, or none if the planner is not to narrow them. */
    static List<String> typesOf(PathPattern.Relationship relationship, Footprint footprint) {
        List<String> types = relationship.labels().alternatives();
        if (types == null) {
            footprint.read(Footprint.Fact.RELATIONSHIPS, null);
            return List.of();
        }
        types.forEach(type -> footprint.read(Footprint.Fact.RELATIONSHIPS, type));
        return types;
    }

    private void requireUniqueRelationships() {
        List<Link> links = draft.links.stream()
                .filter(link -> unique.contains(link.slot()))
                .toList();
        for (int later = 1; later < links.size(); later++) {
            for (Link earlier : links.subList(0, later)) {
                if (earlier.mayShareEdgeWith(links.get(later))) {
                    draft.require(new Expression.Disjoint(
                            earlier.slot(), links.get(later).slot()));
                }
            }
        }
    }

    private void path(PathPattern path) {
        boolean selects =
                path.selection().count() > 0 && !path.links().stream().allMatch(PathPattern.Adjacent.class::isInstance);
        List<Variable> parts = selects ? selected(path) : unselected(path);
        conditions.addAll(path.conditions());
        if (path.variable() != null) {
            Variable whole = compiler.declare(path.variable());
            symbols.noteEnds(whole, ifOwn(parts.get(0)), ifOwn(lastNode));
            draft.pathSlots.put(path.variable(), selects ? List.of() : parts);
            draft.bind(whole, Located.call(path.span(), Purity.TOTAL, parts, Routes::path));
            List<Variable> routes = parts.stream()
                    .filter(part -> draft.holds(part) == Slot.Holds.PATH)
                    .toList();
            if (!routes.isEmpty()) {
                symbols.noteLength(whole, new Expression.Length(routes, (parts.size() - 1L - routes.size()) / 2));
            }
        }
    }

    /** Returns the first node, and then a path slot, or a relationship and a node, for each link. */
    private List<Variable> unselected(PathPattern path) {
        List<PathPattern.Link> links = path.links();
        List<Variable> parts = new ArrayList<>();
        Variable last = null;
        for (int index = 0; index < path.nodes().size(); index++) {
            PathPattern.Link before = index == 0 ? null : links.get(index - 1);
            boolean attached = before instanceof PathPattern.Relationship
                    || (index < links.size() && links.get(index) instanceof PathPattern.Relationship);
            Variable node =
                    node(path.nodes().get(index), before instanceof PathPattern.Adjacent ? last : null, attached);
            if (before == null || last == null) {
                parts.add(node);
            } else if (!(before instanceof PathPattern.Adjacent)) {
                Variable link = link(path, before, last, node);
                parts.addAll(draft.holds(link) == Slot.Holds.PATH ? List.of(link) : List.of(link, node));
            }
            last = node;
        }
        return parts;
    }

    /** The shortest are chosen among whole paths, so all that lies between the two ends is one slot. */
    private List<Variable> selected(PathPattern path) {
        int last = path.links().size() - 1;
        Variable from = node(path.nodes().get(0), null, path.links().get(0) instanceof PathPattern.Relationship);
        Repeat repeat = new Repeat(draft, compiler, path, path.links().get(0), from);
        for (int index = 0; index < last; index++) {
            Leg leg = repeat.addLeg(path.links().get(index));
            PathPattern.Node node = path.nodes().get(index + 1);
            String name = nameForAnother(node);
            Variable inner = (name.equals(node.variable()) ? compiler : names).declare(name);
            symbols.note(inner, Symbols.Content.NODE);
            leg.bindEnd(node.span(), inner);
            conditions.addAll(Inline.conditionsOf(node, name, node.labels()));
        }
        repeat.addLeg(path.links().get(last));
        repeat.endAt(
                node(path.nodes().get(last + 1), null, path.links().get(last) instanceof PathPattern.Relationship));
        repeats.add(repeat);
        return List.of(from, repeat.slot);
    }

    /** The name for a node that gets a variable of its own. If its written name is taken, the two must be equal. */
    private String nameForAnother(PathPattern.Node node) {
        String written = node.variable();
        if (written == null || known(node) == null) {
            return nameOf(node);
        }
        String name = "\0" + unnamed++;
        conditions.add(new Expr.Binary(
                node.span(),
                Operator.EQUAL,
                new Expr.Variable(node.span(), name),
                new Expr.Variable(node.span(), written)));
        return name;
    }

    private Variable link(PathPattern path, PathPattern.Link link, Variable from, Variable to) {
        Variable slot;
        if (link instanceof PathPattern.Relationship relationship) {
            List<String> types = typesOf(relationship, footprint);
            slot = relationship(relationship, types.isEmpty() ? relationship.labels() : Labels.UNCONSTRAINED);
            draft.links.add(new Link(slot, from, sideOf(relationship.direction()), types, to, true, null));
        } else {
            Repeat repeat = new Repeat(draft, compiler, path, link, from);
            repeat.addLeg(link);
            repeat.endAt(to);
            repeats.add(repeat);
            slot = repeat.slot;
        }
        unique.add(slot);
        return slot;
    }

    /** One that is bound already gets a slot all the same, since its ends are found through that. */
    private Variable relationship(PathPattern.Relationship relationship, Labels labels) {
        Variable known = known(relationship);
        String name = known == null ? nameOf(relationship) : "\0" + unnamed++;
        Variable slot = (name.equals(relationship.variable()) ? compiler : names).declare(name);
        symbols.note(slot, Symbols.Content.RELATIONSHIP);
        draft.add(relationship.span(), Slot.own(slot, Slot.Holds.EDGE));
        if (known != null) {
            requireKind(relationship, known, Symbols.Content.RELATIONSHIP);
            draft.require(Operations.binary(relationship.span(), Operator.EQUAL, slot, known));
        }
        conditions.addAll(Inline.conditionsOf(relationship, name, labels));
        return slot;
    }

    /** @param twin the node that it stands right beside, and so is */
    private Variable node(PathPattern.Node node, @Nullable Variable twin, boolean attached) {
        Variable written = known(node);
        // A node inside a selected path is no slot.
        Variable known = written != null && draft.binds(written) ? null : written;
        String name = known == null ? nameForAnother(node) : nameOf(node);
        Variable slot = known != null
                ? known
                : (name.equals(node.variable()) ? compiler : names)
                        .scope()
                        .declare(name, twin != null ? twin : symbols.newVariable(name));
        if (known == null) {
            if (twin == null) {
                own.add(slot);
            }
            symbols.note(slot, Symbols.Content.NODE);
        } else if (draft.holds(known) == null) {
            requireKind(node, known, Symbols.Content.NODE);
        }
        draft.add(node.span(), known == null ? Slot.own(slot, Slot.Holds.VERTEX) : Slot.given(slot, Slot.Holds.VERTEX));
        if (twin != null && !twin.equals(slot)) {
            draft.require(Operations.binary(node.span(), Operator.EQUAL, twin, slot));
        }
        if (known == null && !attached) {
            List<String> labels = node.labels().required();
            footprint.read(Footprint.Fact.NODES, labels == null || labels.isEmpty() ? null : labels.get(0));
        }
        conditions.addAll(Inline.conditionsOf(node, name, node.labels()));
        if (symbols.nodesMayAwaitDeletion() && (!node.isBare() || (known == null && !attached))) {
            // A deleted node stays in the graph until its relationships go, but is found only as a bare end of one.
            draft.require(Located.call(
                    node.span(), Purity.TOTAL, List.of(slot), (run, values) -> !run.hasDeleted(values[0])));
        }
        lastNode = slot;
        return slot;
    }

    private @Nullable Variable ifOwn(@Nullable Variable slot) {
        return own.contains(slot) ? slot : null;
    }

    private @Nullable Variable known(PathPattern.Entity entity) {
        return entity.variable() == null ? null : names.scope().find(entity.variable());
    }

    private String nameOf(PathPattern.Entity entity) {
        return entity.variable() == null ? "\0" + unnamed++ : entity.variable();
    }

    private void requireKind(PathPattern.Entity entity, Variable variable, Symbols.Content wanted) {
        if (symbols.contentOf(variable) != wanted) {
            Class<?> type = wanted == Symbols.Content.NODE ? Vertex.class : Edge.class;
            draft.before.add(new Node.Filter(Located.of(entity.span(), variable, value -> {
                if (value != null && !type.isInstance(value)) {
                    throw Errors.mismatch(wanted.name(), value);
                }
                return true;
            })));
        }
    }
}
