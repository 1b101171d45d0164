package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Footprint;
import dev.catena.cypher.internal.expression.Footprint.Fact;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.expression.Symbols.Content;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.PathPattern.Entity;
import dev.catena.cypher.internal.syntax.PathPattern.Link;
import dev.catena.cypher.internal.syntax.PathPattern.Node;
import dev.catena.cypher.internal.syntax.PathPattern.Relationship;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Match;
import dev.catena.internal.pattern.Slot.Holds;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Adds one MATCH to a draft: first its slots and links, and then its conditions, which may read any of them. */
final class Shape {
    private final Draft draft;
    private final Compiler compiler;
    private final Compiler names;
    private final Footprint footprint;
    private final Symbols symbols;
    private final List<Expr> conditions = new ArrayList<>();
    private final List<Repeat> repeats = new ArrayList<>();
    private long edgeSlots;

    private Shape(Draft draft, Compiler compiler) {
        this.draft = draft;
        this.compiler = compiler;
        this.names = compiler.inner();
        this.footprint = compiler.surroundings().footprint();
        this.symbols = compiler.surroundings().symbols();
    }

    /** Declares the new variables in the compiler's scope. */
    static void add(Draft draft, Compiler compiler, Clause.Match match) {
        Shape shape = new Shape(draft, compiler);
        shape.footprint.read(Fact.EXISTENCE, null);
        match.paths().forEach(shape::path);
        if (Long.bitCount(shape.edgeSlots) > 1) {
            draft.constraints.add(new Constraint.DistinctEdges(shape.edgeSlots));
        }
        shape.repeats.forEach(Repeat::compileBody);
        Where inline = new Where(draft, shape.names, shape.repeats);
        shape.conditions.forEach(inline::add);
        new Where(
                        draft,
                        shape.names,
                        shape.repeats.stream().filter(Repeat::heedsWhere).toList())
                .add(match.where());
        shape.repeats.forEach(Repeat::finish);
    }

    /** At most how many slots a MATCH takes, before any that its existence tests take. */
    static int slotsFor(Clause.Match match) {
        return match.paths().stream()
                .mapToInt(path -> path.nodes().size() + path.links().size())
                .sum();
    }

    static Side sideOf(PathPattern.Direction direction) {
        return switch (direction) {
            case RIGHT -> Side.OUT;
            case LEFT -> Side.IN;
            case EITHER -> Side.BOTH;
        };
    }

    /** The types that a relationship may have, or none if the planner is not to narrow them. */
    static List<String> typesOf(Relationship relationship, Footprint footprint) {
        List<String> types = relationship.labels().alternatives();
        if (types == null) {
            footprint.read(Fact.RELATIONSHIPS, null);
            return List.of();
        }
        types.forEach(type -> footprint.read(Fact.RELATIONSHIPS, type));
        return types;
    }

    private void path(PathPattern path) {
        List<Link> links = path.links();
        int[] nodes = new int[path.nodes().size()];
        int[] edges = new int[links.size()];
        for (int index = 0; index < nodes.length; index++) {
            Link before = index == 0 ? null : links.get(index - 1);
            boolean attached = before instanceof Relationship
                    || (index < links.size() && links.get(index) instanceof Relationship);
            int twin = before instanceof PathPattern.Adjacent ? nodes[index - 1] : Draft.NO_SLOT;
            nodes[index] = node(path.nodes().get(index), twin, attached);
            if (before != null) {
                edges[index - 1] = link(path, before, nodes[index - 1], nodes[index]);
            }
        }
        conditions.addAll(path.conditions());
        if (path.variable() != null) {
            bindPath(compiler.declare(path.variable()), nodes, edges);
        }
    }

    private int link(PathPattern path, Link link, int from, int to) {
        if (link instanceof PathPattern.Adjacent) {
            return Draft.NO_SLOT;
        }
        int slot;
        if (link instanceof Relationship relationship && path.selector() == PathPattern.Selector.ALL) {
            slot = draft.newSlot(link.span(), relationship.variable(), Holds.EDGE);
            List<String> types = typesOf(relationship, footprint);
            draft.constraints.add(new Constraint.Hop(slot, from, sideOf(relationship.direction()), types, to));
            occupy(relationship, slot, types.isEmpty() ? relationship.labels() : Labels.UNCONSTRAINED);
        } else {
            Repeat repeat = new Repeat(draft, compiler, path, link, from, to);
            repeats.add(repeat);
            slot = repeat.slot();
        }
        edgeSlots |= path.selector() == PathPattern.Selector.ALL ? Slots.of(slot) : Slots.NONE;
        return slot;
    }

    private int node(Node node, int twin, boolean attached) {
        Variable known = node.variable() == null ? null : compiler.scope().find(node.variable());
        int slot = draft.slotOf(known);
        if (slot == Draft.NO_SLOT || draft.holds(slot) != Holds.VERTEX) {
            slot = twin;
        }
        if (slot == Draft.NO_SLOT) {
            slot = draft.newSlot(node.span(), node.variable(), Holds.VERTEX);
        } else if (twin != Draft.NO_SLOT && twin != slot) {
            draft.constraints.add(new Constraint.Same(twin, slot, true));
        }
        if (known == null && !attached) {
            List<String> labels = node.labels().required();
            footprint.read(Fact.NODES, labels == null || labels.isEmpty() ? null : labels.get(0));
        }
        String name = occupy(node, slot, node.labels());
        if (symbols.nodesMayAwaitDeletion() && (!node.isBare() || (known == null && !attached))) {
            skipDeleted(new Expr.Variable(node.span(), name));
        }
        return slot;
    }

    /** A deleted node stays in the graph until its relationships go, but is found only as a bare end of one. */
    private void skipDeleted(Expr node) {
        Reading living = draft.read(names, node, expr -> {
            Evaluator value = names.compile(expr);
            return row -> !Run.of(row).hasDeleted(value.evaluate(row));
        });
        draft.constraints.add(living.asFilter());
    }

    /** Ties a slot to the entity's variable, making one up if need be, notes its conditions and gives its name. */
    private String occupy(Entity entity, int slot, Labels labels) {
        String name = entity.variable() == null ? "\0" + slot : entity.variable();
        Variable known = entity.variable() == null ? null : names.scope().find(name);
        if (known == null) {
            Variable variable = (entity.variable() == null ? names : compiler).declare(name);
            symbols.note(variable, entity instanceof Node ? Content.ANYTHING : Content.RELATIONSHIP);
            draft.place(variable, slot);
            draft.bind(new Binding(variable, Slots.of(slot), match -> match.element(slot)));
        } else if (draft.slotOf(known) == Draft.NO_SLOT) {
            Reading given = draft.read(names, new Expr.Variable(entity.span(), name), expr -> given(expr, entity));
            draft.constraints.add(new Constraint.Bound(slot, given.asOperand()));
            draft.place(known, slot);
        } else if (draft.slotOf(known) != slot) {
            draft.constraints.add(new Constraint.Same(draft.slotOf(known), slot, true));
        }
        conditions.addAll(Inline.conditionsOf(entity, name, labels));
        return name;
    }

    private Evaluator given(Expr variable, Entity entity) {
        Evaluator value = names.compile(variable);
        boolean node = entity instanceof Node;
        return row -> {
            Object element = value.evaluate(row);
            if (element != null && !(node ? element instanceof Vertex : element instanceof Edge)) {
                throw variable.span().locate(Errors.mismatch(node ? "NODE" : "RELATIONSHIP", element));
            }
            return element;
        };
    }

    private void bindPath(Variable variable, int[] nodes, int[] edges) {
        long needs = Slots.of(nodes);
        long runs = Slots.NONE;
        for (int edge : edges) {
            needs |= edge == Draft.NO_SLOT ? Slots.NONE : Slots.of(edge);
            runs |= edge != Draft.NO_SLOT && draft.holds(edge) == Holds.PATH ? Slots.of(edge) : Slots.NONE;
        }
        long pathSlots = runs;
        draft.bind(new Binding(variable, needs, match -> pathOf(match, nodes, edges, pathSlots)));
    }

    private static Object pathOf(Match match, int[] nodes, int[] edges, long pathSlots) {
        List<Object> elements = new ArrayList<>();
        elements.add(match.element(nodes[0]));
        for (int index = 0; index < edges.length; index++) {
            int slot = edges[index];
            if (slot != Draft.NO_SLOT && Slots.has(pathSlots, slot)) {
                long[] vertices = match.pathVertices(slot);
                long[] run = match.pathEdges(slot);
                for (int hop = 0; hop < run.length; hop++) {
                    elements.add(match.edge(run[hop]));
                    elements.add(match.vertex(vertices[hop + 1]));
                }
            } else if (slot != Draft.NO_SLOT) {
                elements.add(match.element(slot));
                elements.add(match.element(nodes[index + 1]));
            }
        }
        return Entities.path(elements);
    }
}
