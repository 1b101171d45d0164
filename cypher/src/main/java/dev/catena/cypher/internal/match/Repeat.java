package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A variable-length, quantified or shortest part of a path, as one path slot.
 *
 * <p>A body of one relationship is tested at each step. A longer body becomes a run of any of its types, which counts
 * if it divides into rounds that each fit the body.
 */
final class Repeat {
    final Variable slot;
    private final Draft draft;
    private final Compiler compiler;
    private final PathPattern whole;
    private final PathPattern.Repeated repeated;
    private final List<PathPattern.Relationship> hops;
    private final Variable from;
    private final Variable to;

    /** What stands for each node of one round, and then for each relationship. */
    private final List<Variable> places = new ArrayList<>();

    private final Set<String> types = new LinkedHashSet<>();
    private final List<Expression> stepTests = new ArrayList<>();
    private final List<Expression> pathTests = new ArrayList<>();

    /** One step of the search: its two nodes, and its relationship. */
    private final List<Variable> step;

    private @Nullable Expr givenList;
    private @Nullable Variable edgeList;

    Repeat(Draft draft, Compiler compiler, PathPattern whole, PathPattern.Link link, Variable from, Variable to) {
        Symbols symbols = compiler.surroundings().symbols();
        this.draft = draft;
        this.compiler = compiler;
        this.whole = whole;
        this.repeated = link instanceof PathPattern.Repeated given ? given : once(link);
        this.hops = repeated.body().links().stream()
                .map(PathPattern.Relationship.class::cast)
                .toList();
        this.slot = draft.add(
                link.span(),
                Slot.own(
                        symbols.newVariable(
                                Objects.requireNonNullElse(hops.get(0).variable(), "\0")),
                        Slot.Holds.PATH));
        this.from = from;
        this.to = to;
        for (PathPattern.Entity entity : repeated.body().entities()) {
            places.add(symbols.newVariable(Objects.requireNonNullElse(entity.variable(), "\0")));
            symbols.note(
                    places.get(places.size() - 1),
                    entity instanceof PathPattern.Node ? Symbols.Content.NODE : Symbols.Content.RELATIONSHIP);
        }
        this.step = hops.size() == 1
                ? places
                : Stream.of("from", "to", "step").map(symbols::newVariable).toList();
        List<List<String>> typesByHop = hops.stream()
                .map(hop -> Shape.typesOf(hop, compiler.surroundings().footprint()))
                .toList();
        if (typesByHop.stream().noneMatch(List::isEmpty)) {
            typesByHop.forEach(types::addAll);
        }
        declareLists(link instanceof PathPattern.Repeated);
    }

    /** Whether the MATCH's WHERE may narrow the search, and not only filter its results. */
    boolean heedsWhere() {
        return whole.selector() != PathPattern.Selector.ANY_SHORTEST
                && whole.selector() != PathPattern.Selector.ALL_SHORTEST;
    }

    /** Compiles the conditions inside the body, once all the MATCH's variables are declared. */
    void compileBody() {
        Compiler inside = compiler.inner();
        List<Expr> conditions = new ArrayList<>(repeated.body().conditions());
        List<PathPattern.Entity> entities = repeated.body().entities();
        Set<String> names = new HashSet<>();
        for (int index = 0; index < places.size(); index++) {
            PathPattern.Entity entity = entities.get(index);
            String written = entity.variable();
            String name = written != null && names.add(written) ? written : "\0" + index;
            inside.scope().declare(name, places.get(index));
            boolean narrowed = entity instanceof PathPattern.Relationship && hops.size() == 1 && !types.isEmpty();
            conditions.addAll(Inline.conditionsOf(entity, name, narrowed ? Labels.UNCONSTRAINED : entity.labels()));
            if (written != null && !written.equals(name)) {
                conditions.add(new Expr.Binary(
                        entity.span(),
                        Operator.EQUAL,
                        new Expr.Variable(entity.span(), written),
                        new Expr.Variable(entity.span(), name)));
            }
        }
        conditions.forEach(condition -> addRound(draft.close(inside.condition(condition))));
        if (givenList != null) {
            List<Expression> both = List.of(slot, draft.close(compiler.compile(givenList)));
            pathTests.add(Located.call(
                    givenList.span(),
                    Purity.TOTAL,
                    both,
                    (run, values) -> Routes.at(run, values[0], 2, 1).equals(values[1])));
        }
    }

    /** Takes over a condition of the form "every relationship of this path", or "every node", as a test of each step. */
    boolean takeStepCondition(Compiler outer, Expr condition) {
        if (!(condition instanceof Expr.Quantified each)
                || (each.quantifier() != Expr.Quantified.Quantifier.ALL
                        && each.quantifier() != Expr.Quantified.Quantifier.NONE)) {
            return false;
        }
        boolean edges = isWhole(outer, each.source(), "relationships")
                || (each.source() instanceof Expr.Variable list
                        && outer.variable(list.name()).equals(edgeList));
        if (!edges && !(isWhole(outer, each.source(), "nodes") && repeated.min() > 0)) {
            return false;
        }
        Expr test = each.quantifier() == Expr.Quantified.Quantifier.ALL
                ? each.where()
                : new Expr.Unary(each.span(), Operator.NOT, each.where());
        for (Variable member : edges ? step.subList(2, 3) : step.subList(0, 2)) {
            Compiler inside = outer.inner();
            inside.scope().declare(each.variable(), member);
            Expression compiled = draft.close(inside.condition(test));
            if (readsPath(compiled)) {
                return false;
            }
            stepTests.add(compiled);
        }
        return true;
    }

    /** Takes over a condition on a shortest path, which must choose among the paths that meet it. */
    boolean takePathCondition(Expression condition) {
        return whole.selector() != PathPattern.Selector.ALL
                && readsPath(draft.close(condition))
                && pathTests.add(draft.close(condition));
    }

    private boolean readsPath(Expression closed) {
        return Uses.of(closed).inputs().contains(slot);
    }

    void finish() {
        int length = hops.size();
        Set<Side> sides = new HashSet<>();
        hops.forEach(hop -> sides.add(Shape.sideOf(hop.direction())));
        if (length > 1 || repeated.max() < repeated.min()) {
            pathTests.add(0, Located.call(repeated.span(), Purity.TOTAL, List.of(slot), this::dividesIntoRounds));
        }
        int min = times(repeated.min(), length);
        Repetition repetition = new Repetition(
                min,
                Math.max(min, times(repeated.max(), length)),
                selection(),
                stepTests.isEmpty()
                        ? null
                        : new Repetition.StepCondition(
                                step.get(0), step.get(2), step.get(1), Expressions.and(stepTests)),
                pathTests.isEmpty() ? null : Expressions.and(pathTests));
        draft.links.add(new Link(
                slot,
                from,
                sides.size() == 1 ? sides.iterator().next() : Side.BOTH,
                List.copyOf(types),
                to,
                true,
                repetition));
    }

    private void declareLists(boolean asLists) {
        List<PathPattern.Entity> entities = repeated.body().entities();
        int length = hops.size();
        for (int index = 0; index < entities.size(); index++) {
            PathPattern.Entity entity = entities.get(index);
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
            draft.bind(variable, Located.call(entity.span(), Purity.TOTAL, List.of(slot), (run, values) -> {
                List<Object> members = Routes.at(run, values[0], place, length);
                return asLists ? members : members.get(0);
            }));
        }
    }

    private void addRound(Expression condition) {
        if (hops.size() == 1 && !readsPath(condition)) {
            stepTests.add(condition);
            return;
        }
        Variable round = compiler.surroundings().symbols().newVariable("round");
        Set<Variable> read = Uses.of(condition).inputs();
        Expression test = condition;
        for (int index = 0; index < places.size(); index++) {
            int place = index;
            Expression member = Located.call(
                    repeated.span(),
                    Purity.TOTAL,
                    List.of(round),
                    (run, values) -> ((List<?>) Objects.requireNonNull(values[0])).get(place));
            test = read.contains(places.get(place)) ? new Expression.Let(places.get(place), member, test) : test;
        }
        Expression rounds = Located.call(
                repeated.span(),
                Purity.TOTAL,
                List.of(slot),
                (run, values) -> Routes.rounds(run, values[0], hops.size()));
        pathTests.add(new Expression.Quantified(Expression.Quantifier.ALL, round, rounds, test));
    }

    private boolean dividesIntoRounds(Run run, @Nullable Object[] path) {
        Route route = (Route) Objects.requireNonNull(path[0]);
        long[] edges = route.edges();
        for (int index = 0; index < edges.length; index++) {
            PathPattern.Direction direction = hops.get(index % hops.size()).direction();
            long source = route.vertices()[direction == PathPattern.Direction.LEFT ? index + 1 : index];
            if (direction != PathPattern.Direction.EITHER && run.transaction().source(edges[index]) != source) {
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

    private static PathPattern.Repeated once(PathPattern.Link link) {
        PathPattern.Node end = PathPattern.Node.anonymous(link.span());
        PathPattern body = new PathPattern(
                link.span(), null, PathPattern.Selector.ALL, List.of(end, end), List.of(link), List.of());
        return new PathPattern.Repeated(link.span(), body, 1, 1, true);
    }
}
