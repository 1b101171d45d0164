package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Expr.Quantified.Quantifier;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.PathPattern.Entity;
import dev.catena.cypher.internal.syntax.PathPattern.Relationship;
import dev.catena.cypher.internal.syntax.PathPattern.Repeated;
import dev.catena.cypher.internal.syntax.PathPattern.Selector;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Match;
import dev.catena.internal.pattern.Repetition;
import dev.catena.internal.pattern.Slot;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A variable-length, quantified or shortest part of a path, as one path slot.
 *
 * <p>A body of one relationship is tested at each step. A longer body becomes a run of any of its types, which counts
 * if it divides into rounds that each fit the body.
 */
final class Repeat {
    private final Draft draft;
    private final Compiler compiler;
    private final PathPattern whole;
    private final Repeated repeated;
    private final List<Relationship> hops;
    private final int slot;
    private final int from;
    private final int to;
    private final Set<String> types = new LinkedHashSet<>();
    private final List<Round> stepTests = new ArrayList<>();
    private final List<Constraint.Filter> pathTests = new ArrayList<>();
    private @Nullable Expr givenList;
    private @Nullable Variable edgeList;

    Repeat(Draft draft, Compiler compiler, PathPattern whole, PathPattern.Link link, int from, int to) {
        this.draft = draft;
        this.compiler = compiler;
        this.whole = whole;
        this.repeated = link instanceof Repeated given ? given : once(link);
        this.hops =
                repeated.body().links().stream().map(Relationship.class::cast).toList();
        this.slot = draft.newSlot(link.span(), hops.get(0).variable(), Slot.Holds.PATH);
        this.from = from;
        this.to = to;
        List<List<String>> typesByHop = hops.stream()
                .map(hop -> Shape.typesOf(hop, compiler.surroundings().footprint()))
                .toList();
        if (typesByHop.stream().noneMatch(List::isEmpty)) {
            typesByHop.forEach(types::addAll);
        }
        declareLists(link instanceof Repeated);
    }

    int slot() {
        return slot;
    }

    /** Whether the MATCH's WHERE may narrow the search, and not only filter its results. */
    boolean heedsWhere() {
        return whole.selector() != Selector.ANY_SHORTEST && whole.selector() != Selector.ALL_SHORTEST;
    }

    /** Compiles the conditions inside the body, once all the MATCH's variables are declared. */
    void compileBody() {
        Compiler inside = compiler.inner();
        List<Expr> conditions = new ArrayList<>(repeated.body().conditions());
        List<Entity> entities = repeated.body().entities();
        Set<String> names = new HashSet<>();
        Variable[] places = new Variable[entities.size()];
        for (int index = 0; index < places.length; index++) {
            Entity entity = entities.get(index);
            String written = entity.variable();
            String name = written != null && names.add(written) ? written : "\0" + index;
            places[index] = inside.declare(name);
            boolean narrowed = entity instanceof Relationship && hops.size() == 1 && !types.isEmpty();
            conditions.addAll(Inline.conditionsOf(entity, name, narrowed ? Labels.UNCONSTRAINED : entity.labels()));
            if (written != null && !written.equals(name)) {
                conditions.add(equal(entity.span(), written, name));
            }
        }
        for (Expr condition : conditions) {
            Reading reading = draft.read(inside, condition, inside::condition);
            addRound(new Round(reading, places, hops.size()));
        }
        if (givenList != null) {
            Reading given = draft.read(compiler, givenList, compiler::compile);
            pathTests.add(new Constraint.Filter(
                    given.text,
                    given.needs,
                    match -> Round.edgeList(match, slot, 0, 1).equals(given.valueIn(match))));
        }
    }

    /** Takes over a condition of the form "every relationship of this path", or "every node", as a test of each step. */
    boolean takeStepCondition(Compiler outer, Expr condition) {
        if (!(condition instanceof Expr.Quantified each)
                || (each.quantifier() != Quantifier.ALL && each.quantifier() != Quantifier.NONE)) {
            return false;
        }
        boolean edges = isWhole(outer, each.source(), "relationships")
                || (each.source() instanceof Expr.Variable list
                        && outer.variable(list.name()).equals(edgeList));
        if (!edges && !(isWhole(outer, each.source(), "nodes") && repeated.min() > 0)) {
            return false;
        }
        Compiler inside = outer.inner();
        Variable member = inside.declare(each.variable());
        Expr test = each.quantifier() == Quantifier.ALL
                ? each.where()
                : new Expr.Unary(each.span(), Operator.NOT, each.where());
        Reading reading = draft.read(inside, test, inside::condition);
        if (Slots.has(reading.needs, slot)) {
            return false;
        }
        for (int place : edges ? List.of(2) : List.of(0, 1)) {
            Variable[] places = new Variable[3];
            places[place] = member;
            stepTests.add(new Round(reading, places, 1));
        }
        return true;
    }

    /** Takes over a condition on a shortest path, which must choose among the paths that meet it. */
    boolean takePathCondition(Reading condition) {
        return whole.selector() != Selector.ALL
                && Slots.has(condition.needs, slot)
                && pathTests.add(condition.asFilter());
    }

    void finish() {
        int length = hops.size();
        Set<Side> sides = new HashSet<>();
        hops.forEach(hop -> sides.add(Shape.sideOf(hop.direction())));
        if (length > 1 || repeated.max() < repeated.min()) {
            pathTests.add(0, new Constraint.Filter(repeated.span().brief(), Slots.NONE, this::dividesIntoRounds));
        }
        int min = times(repeated.min(), length);
        Repetition repetition =
                Repetition.of(min, Math.max(min, times(repeated.max(), length))).selecting(selection());
        Side side = sides.size() == 1 ? sides.iterator().next() : Side.BOTH;
        draft.constraints.add(new Constraint.Path(slot, from, side, List.copyOf(types), to, withTests(repetition)));
    }

    private Repetition withTests(Repetition plain) {
        Repetition repetition = plain;
        if (!stepTests.isEmpty()) {
            long needs = stepTests.stream().mapToLong(Round::needs).reduce(Slots.NONE, (left, right) -> left | right);
            repetition = repetition.eachStep(needs, (match, near, edge, far) -> {
                long[] vertices = {near, far};
                long[] edges = {edge};
                return stepTests.stream().allMatch(test -> test.holds(match, vertices, edges, 0));
            });
        }
        if (!pathTests.isEmpty()) {
            long needs = pathTests.stream()
                    .mapToLong(Constraint.Filter::needs)
                    .reduce(Slots.NONE, (left, right) -> left | right);
            repetition = repetition.wholePath(new Constraint.Filter(
                    String.join(
                            " AND ",
                            pathTests.stream().map(Constraint.Filter::text).toList()),
                    needs & ~Slots.of(slot, from, to),
                    match -> pathTests.stream().allMatch(filter -> filter.test().test(match))));
        }
        return repetition;
    }

    private void declareLists(boolean asLists) {
        List<Entity> entities = repeated.body().entities();
        int length = hops.size();
        for (int index = 0; index < entities.size(); index++) {
            Entity entity = entities.get(index);
            String name = entity.variable();
            int place = index;
            if (name == null) {
                continue;
            } else if (compiler.scope().find(name) != null) {
                Expr given = new Expr.Variable(entity.span(), name);
                givenList =
                        index <= length ? givenList : asLists ? given : new Expr.ListOf(entity.span(), List.of(given));
                continue;
            }
            Variable variable = compiler.declare(name);
            edgeList = asLists && length == 1 && index > length ? variable : edgeList;
            draft.bind(new Binding(variable, Slots.of(slot), match -> {
                List<Object> members = place > length
                        ? Round.edgeList(match, slot, place - length - 1, length)
                        : Round.vertexList(match, slot, place, length);
                return asLists ? members : members.get(0);
            }));
        }
    }

    private void addRound(Round round) {
        if (hops.size() == 1 && !Slots.has(round.needs(), slot)) {
            stepTests.add(round);
        } else {
            pathTests.add(
                    new Constraint.Filter(round.text(), round.needs(), match -> round.holdsThroughout(match, slot)));
        }
    }

    private boolean dividesIntoRounds(Match match) {
        long[] edges = match.pathEdges(slot);
        long[] vertices = match.pathVertices(slot);
        for (int index = 0; index < edges.length; index++) {
            PathPattern.Direction direction = hops.get(index % hops.size()).direction();
            long source = vertices[direction == PathPattern.Direction.LEFT ? index + 1 : index];
            if (direction != PathPattern.Direction.EITHER && match.view().source(edges[index]) != source) {
                return false;
            }
        }
        return edges.length % hops.size() == 0 && edges.length / hops.size() <= repeated.max();
    }

    private boolean isWhole(Compiler outer, Expr list, String function) {
        return whole.links().size() == 1
                && list instanceof Expr.Call call
                && call.name().equals(function)
                && call.children().get(0) instanceof Expr.Variable path
                && path.name().equals(whole.variable())
                && outer.scope().recall(list) == null;
    }

    private Repetition.Selection selection() {
        return switch (whole.selector()) {
            case ALL -> Repetition.Selection.ALL;
            case SHORTEST_FUNCTION, ANY_SHORTEST -> Repetition.Selection.ONE_SHORTEST;
            case ALL_SHORTEST_FUNCTION, ALL_SHORTEST -> Repetition.Selection.ALL_SHORTEST;
        };
    }

    private static int times(int rounds, int length) {
        return (int) Math.min((long) rounds * length, Repetition.UNBOUNDED);
    }

    private static Expr equal(Span span, String left, String right) {
        return new Expr.Binary(span, Operator.EQUAL, new Expr.Variable(span, left), new Expr.Variable(span, right));
    }

    private static Repeated once(PathPattern.Link link) {
        PathPattern.Node end = PathPattern.Node.anonymous(link.span());
        PathPattern body =
                new PathPattern(link.span(), null, Selector.ALL, List.of(end, end), List.of(link), List.of());
        return new Repeated(link.span(), body, 1, 1, true);
    }
}
