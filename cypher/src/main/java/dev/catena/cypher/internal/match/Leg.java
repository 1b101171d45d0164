package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One link of a path slot: a relationship, a repeated part, or nothing between two nodes. */
final class Leg {
    /** Those of its conditions that need the whole path. */
    final List<Expression> pathTests = new ArrayList<>();

    private final Draft draft;
    private final Compiler compiler;
    private final Variable slot;
    private final int number;
    private final PathPattern.Repeated repeated;
    private final List<PathPattern.Relationship> hops;
    private final List<List<String>> types;

    /** What stands for each node of one round, and then for each relationship. */
    private final List<Variable> places = new ArrayList<>();

    private final List<List<Expression>> hopTests = new ArrayList<>();
    private final Variable end;
    private final List<Expression> endTests = new ArrayList<>();

    /** The places of its variables that are lists outside it, and of those that are one element. */
    private final Map<Variable, Variable> lists = new HashMap<>();

    private final Map<Variable, Variable> singles = new HashMap<>();
    private @Nullable Expr givenList;

    Leg(Draft draft, Compiler compiler, Variable slot, int number, PathPattern.Link link) {
        Symbols symbols = compiler.surroundings().symbols();
        this.draft = draft;
        this.compiler = compiler;
        this.slot = slot;
        this.number = number;
        this.repeated = link instanceof PathPattern.Repeated given ? given : plain(link);
        this.hops = repeated.body().links().stream()
                .map(PathPattern.Relationship.class::cast)
                .toList();
        this.end = symbols.newVariable("end");
        for (PathPattern.Entity entity : repeated.body().entities()) {
            places.add(symbols.newVariable(Objects.requireNonNullElse(entity.variable(), "\0")));
            symbols.note(
                    places.get(places.size() - 1),
                    entity instanceof PathPattern.Node ? Symbols.Content.NODE : Symbols.Content.RELATIONSHIP);
        }
        this.types = hops.stream()
                .map(hop -> Shape.typesOf(hop, compiler.surroundings().footprint()))
                .toList();
        hops.forEach(hop -> hopTests.add(new ArrayList<>()));
        declareVariables(link instanceof PathPattern.Repeated);
    }

    private static PathPattern.Repeated plain(PathPattern.Link link) {
        PathPattern.Node node = PathPattern.Node.anonymous(link.span());
        int times = link instanceof PathPattern.Relationship ? 1 : 0;
        PathPattern body = new PathPattern(
                link.span(),
                null,
                PathPattern.Selection.ALL,
                Collections.nCopies(times + 1, node),
                Collections.nCopies(times, link),
                List.of());
        return new PathPattern.Repeated(link.span(), body, times, times, true);
    }

    private void declareVariables(boolean asLists) {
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
            (asLists ? lists : singles).put(variable, places.get(index));
            draft.bind(variable, Located.call(entity.span(), Purity.TOTAL, List.of(slot), (run, values) -> {
                List<Object> members = Routes.at(run, partOf(values[0]), place, length);
                return asLists ? members : members.get(0);
            }));
        }
    }

    private Route partOf(@Nullable Object path) {
        return ((Route) Objects.requireNonNull(path)).leg(number);
    }

    /** Those that have a member for each of its relationships. */
    Set<Variable> listsOfEachHop() {
        return hops.size() == 1 ? lists.keySet() : Set.of();
    }

    /** Makes a variable the node that the leg ends at. */
    void bindEnd(Span span, Variable variable) {
        singles.put(variable, end);
        draft.bind(
                variable,
                Located.call(span, Purity.TOTAL, List.of(slot), (run, values) -> Routes.end(run, partOf(values[0]))));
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
            boolean narrowed = entity instanceof PathPattern.Relationship
                    && !types.get(index - hops.size() - 1).isEmpty();
            conditions.addAll(Inline.conditionsOf(entity, name, narrowed ? Labels.UNCONSTRAINED : entity.labels()));
            if (written != null && !written.equals(name)) {
                conditions.add(new Expr.Binary(
                        entity.span(),
                        Operator.EQUAL,
                        new Expr.Variable(entity.span(), written),
                        new Expr.Variable(entity.span(), name)));
            }
        }
        for (Expr condition : conditions) {
            Expressions.conjuncts(inside.condition(condition)).forEach(part -> addToEachRound(draft.close(part)));
        }
        if (givenList != null) {
            List<Expression> both = List.of(slot, draft.close(compiler.compile(givenList)));
            pathTests.add(Located.call(
                    givenList.span(),
                    Purity.TOTAL,
                    both,
                    (run, values) -> Routes.at(run, partOf(values[0]), 2, 1).equals(values[1])));
        }
    }

    /** The places of all its relationships, or of all its nodes. */
    List<Variable> places(boolean ofRelationships) {
        return ofRelationships ? places.subList(hops.size() + 1, places.size()) : places.subList(0, hops.size() + 1);
    }

    /** The place of a variable that is a list of what stood there in each round; null for any other. */
    @Nullable
    Variable placeOfList(Variable list) {
        return lists.get(list);
    }

    /** Takes over a condition that reads nothing of the path but one element of this leg. */
    boolean takeForElement(Expression condition) {
        Set<Variable> read = Uses.of(condition).inputs();
        for (Map.Entry<Variable, Variable> single : singles.entrySet()) {
            Expression there = draft.close(new Expression.Let(single.getKey(), single.getValue(), condition));
            if (read.contains(single.getKey()) && !Uses.of(there).inputs().contains(slot)) {
                if (single.getValue().equals(end)) {
                    endTests.add(there);
                } else {
                    addToEachRound(there);
                }
                return true;
            }
        }
        return false;
    }

    /** A condition on the places of one hop is tested as the search goes. */
    void addToEachRound(Expression condition) {
        Set<Variable> read = Uses.of(condition).inputs();
        for (int hop = 0; hop < hops.size() && !read.contains(slot); hop++) {
            List<Variable> own = List.of(places.get(hop), places.get(hop + 1), places.get(hops.size() + 1 + hop));
            if (places.stream().filter(read::contains).allMatch(own::contains)) {
                hopTests.get(hop).add(condition);
                return;
            }
        }
        Variable round = compiler.surroundings().symbols().newVariable("round");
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
                (run, values) -> Routes.rounds(run, partOf(values[0]), hops.size()));
        pathTests.add(new Expression.Quantified(Expression.Quantifier.ALL, round, rounds, test));
    }

    boolean isEmpty() {
        return hops.isEmpty();
    }

    Repetition.Leg finish() {
        List<Repetition.Hop> steps = IntStream.range(0, hops.size())
                .mapToObj(hop -> new Repetition.Hop(
                        Shape.sideOf(hops.get(hop).direction()),
                        types.get(hop),
                        places.get(hop),
                        places.get(hops.size() + 1 + hop),
                        places.get(hop + 1),
                        Expressions.and(hopTests.get(hop))))
                .toList();
        return new Repetition.Leg(steps, repeated.min(), repeated.max(), end, Expressions.and(endTests));
    }
}
