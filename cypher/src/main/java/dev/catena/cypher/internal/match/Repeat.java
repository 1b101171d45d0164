package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.check.Calls;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A path slot: a variable-length or quantified part of a path, or a whole path of which the shortest are selected. */
final class Repeat {
    final Variable slot;

    private final Draft draft;
    private final Compiler compiler;
    private final PathPattern whole;
    private final Variable from;
    private final List<Leg> legs = new ArrayList<>(1);
    private final List<Expression> pathTests = new ArrayList<>();
    private Variable to;

    Repeat(Draft draft, Compiler compiler, PathPattern whole, PathPattern.Link first, Variable from) {
        PathPattern.Link hop = first instanceof PathPattern.Repeated repeated
                ? repeated.body().links().get(0)
                : first;
        String name = hop instanceof PathPattern.Relationship relationship ? relationship.variable() : null;
        this.draft = draft;
        this.compiler = compiler;
        this.whole = whole;
        this.from = from;
        this.to = from;
        this.slot = draft.add(
                first.span(),
                Slot.own(
                        compiler.surroundings().symbols().newVariable(Objects.requireNonNullElse(name, "\0")),
                        Slot.Holds.PATH));
    }

    Leg addLeg(PathPattern.Link link) {
        legs.add(new Leg(draft, compiler, slot, legs.size(), link));
        return legs.get(legs.size() - 1);
    }

    void endAt(Variable node) {
        to = node;
        for (Variable list : legs.size() == 1 ? legs.get(0).listsOfEachHop() : Set.<Variable>of()) {
            compiler.surroundings().symbols().noteSize(list, new Expression.Length(List.of(slot), 0));
        }
    }

    /** Whether the MATCH's WHERE may narrow the search, and not only filter its results. */
    boolean heedsWhere() {
        return whole.selection().count() == 0 || whole.selection().isFunction();
    }

    void compileBody() {
        legs.forEach(Leg::compileBody);
    }

    /**
     * Makes a condition on every relationship or node of its path, or on every member of one of its lists, a test of each
     * step. It returns whether that says all.
     */
    boolean takeStepCondition(Compiler outer, Expr condition) {
        Expr source = condition instanceof Expr.Quantified each ? each.source() : null;
        Expr test = condition instanceof Expr.Quantified each ? testOfEvery(each) : null;
        if (source == null || test == null || Calls.isRandom(test)) {
            return false;
        }
        boolean edges = isWhole(outer, source, "relationships");
        boolean nodes = isWhole(outer, source, "nodes");
        List<Runnable> additions = new ArrayList<>();
        for (Leg leg : legs) {
            Variable place = source instanceof Expr.Variable list ? leg.placeOfList(outer.variable(list.name())) : null;
            for (Variable member : place != null
                    ? List.of(place)
                    : (edges || nodes) && !leg.isEmpty() ? leg.places(edges) : List.<Variable>of()) {
                Compiler inside = outer.inner();
                inside.scope().declare(((Expr.Quantified) condition).variable(), member);
                Expression compiled = draft.close(inside.condition(test));
                if (Uses.of(compiled).inputs().stream().anyMatch(read -> draft.holds(read) == Slot.Holds.PATH)) {
                    return false;
                }
                additions.add(() -> leg.addToEachRound(compiled));
            }
        }
        additions.forEach(Runnable::run);
        boolean coversPath = legs.size() == whole.links().size();
        return !additions.isEmpty() && (nodes ? coversPath && build().minHops() > 0 : !edges || coversPath);
    }

    static @Nullable Expr testOfEvery(Expr.Quantified each) {
        return switch (each.quantifier()) {
            case ALL -> each.where();
            case NONE -> new Expr.Unary(each.span(), Operator.NOT, each.where());
            default -> null;
        };
    }

    /** Takes over a condition on a selected path, which must be chosen among the paths that meet it. */
    boolean takePathCondition(Expression condition) {
        Expression closed = draft.close(condition);
        return whole.selection().count() > 0
                && Uses.of(closed).inputs().contains(slot)
                && (legs.stream().anyMatch(leg -> leg.takeForElement(condition)) || pathTests.add(closed));
    }

    private boolean isWhole(Compiler outer, Expr list, String function) {
        return list instanceof Expr.Call call
                && call.name().equals(function)
                && call.children().get(0) instanceof Expr.Variable path
                && path.name().equals(whole.variable())
                && outer.scope().recall(list) == null;
    }

    private Repetition build() {
        List<Expression> tests = new ArrayList<>();
        legs.forEach(leg -> tests.addAll(leg.pathTests));
        tests.addAll(pathTests);
        PathPattern.Selection selection = whole.selection();
        return new Repetition(
                legs.stream().map(Leg::finish).toList(),
                selection.count() == 0
                        ? Repetition.Selection.ALL
                        : new Repetition.Selection(
                                new Expression.Constant((long) selection.count()), selection.groups()),
                List.of(),
                tests.isEmpty() ? null : Expressions.and(tests));
    }

    void finish() {
        Repetition repetition = build();
        List<Repetition.Hop> hops =
                repetition.legs().stream().flatMap(leg -> leg.hops().stream()).toList();
        List<Side> sides = hops.stream().map(Repetition.Hop::side).distinct().toList();
        List<String> types = hops.stream().anyMatch(hop -> hop.types().isEmpty())
                ? List.of()
                : hops.stream().flatMap(hop -> hop.types().stream()).distinct().toList();
        draft.links.add(
                new Link(slot, from, sides.size() == 1 ? sides.get(0) : Side.BOTH, types, to, true, repetition));
    }
}
