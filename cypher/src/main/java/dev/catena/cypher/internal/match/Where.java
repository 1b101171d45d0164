package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.check.Calls;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.expression.Operations;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.Trees;
import dev.catena.cypher.internal.value.ElementIds;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Values;
import dev.catena.engine.internal.plan.BinaryOperation;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/**
 * Adds conditions to a draft, each in the most telling form that the planner has for it.
 *
 * @param repeats those that may take a condition into their own search
 */
record Where(Draft draft, Compiler compiler, List<Repeat> repeats) {
    void add(@Nullable Expr condition) {
        Trees.conjuncts(condition).forEach(this::addOne);
    }

    private void addOne(Expr written) {
        boolean taken = false;
        for (Repeat repeat : repeats) {
            taken |= repeat.takeStepCondition(compiler, written);
        }
        if (taken) {
            return;
        } else if (written instanceof Expr.Quantified each) {
            addForEachHop(each);
        }
        Expr condition = written instanceof Expr.Logical any && any.operator() == Operator.OR && !Calls.isRandom(any)
                ? asMembership(any)
                : written;
        if (condition instanceof Expr.Binary binary
                && (binary.operator() == Operator.EQUAL || binary.operator() == Operator.IN)
                && !Calls.isRandom(binary)) {
            if (isTypeTest(binary)) {
                return;
            }
            addIdSeek(binary.left(), binary.operator(), binary.right());
            if (binary.operator() == Operator.EQUAL) {
                addIdSeek(binary.right(), Operator.EQUAL, binary.left());
            }
        }
        Expressions.conjuncts(compiler.filter(condition)).forEach(this::require);
    }

    /** What must hold for every relationship of a path is tested at each single hop too, before the path is whole. */
    private void addForEachHop(Expr.Quantified each) {
        Expr test = Repeat.testOfEvery(each);
        if (test != null
                && !Calls.isRandom(test)
                && each.source() instanceof Expr.Call call
                && call.name().equals("relationships")
                && call.children().get(0) instanceof Expr.Variable path
                && compiler.scope().recall(call) == null) {
            for (Variable slot : draft.pathSlots.getOrDefault(path.name(), List.of())) {
                if (draft.holds(slot) == Slot.Holds.EDGE) {
                    Compiler inside = compiler.inner();
                    inside.scope().declare(each.variable(), slot);
                    draft.require(inside.condition(test));
                }
            }
        }
    }

    private void require(Expression condition) {
        if (repeats.stream().noneMatch(repeat -> repeat.takePathCondition(condition))) {
            draft.require(condition);
        }
    }

    /** {@code x = a OR x = b} is {@code x IN [a, b]}, unless a value needs {@code x}: no index could seek that list. */
    private static Expr asMembership(Expr.Logical any) {
        Expr subject = any.children().get(0) instanceof Expr.Binary first ? first.left() : any;
        List<Expr> values = new ArrayList<>();
        for (Expr alternative : any.children()) {
            if (!(alternative instanceof Expr.Binary binary
                            && binary.operator() == Operator.EQUAL
                            && binary.left().equals(subject))
                    || Trees.any(binary.right(), subject::equals)) {
                return any;
            }
            values.add(binary.right());
        }
        return new Expr.Binary(any.span(), Operator.IN, subject, new Expr.ListOf(any.span(), values));
    }

    /** The slot that a function is applied to, if an expression is just that. */
    private @Nullable Expression slotIn(Expr expr, String function) {
        Expression argument = expr instanceof Expr.Call call
                        && call.name().equals(function)
                        && call.children().get(0) instanceof Expr.Variable name
                ? compiler.variable(name.name())
                : null;
        return argument == null || draft.holds(argument) == null ? null : argument;
    }

    private boolean isTypeTest(Expr.Binary test) {
        Expression slot = slotIn(test.left(), "type");
        List<Expr> names = test.operator() == Operator.EQUAL
                ? List.of(test.right())
                : test.right() instanceof Expr.ListOf list ? list.children() : List.of();
        List<String> types = names.stream()
                .flatMap(name -> name instanceof Expr.Literal literal && literal.value() instanceof String type
                        ? Stream.of(type)
                        : Stream.empty())
                .toList();
        if (slot == null || draft.holds(slot) != Slot.Holds.EDGE || names.isEmpty() || types.size() < names.size()) {
            return false;
        }
        draft.require(new Expression.HasLabel(
                slot,
                types,
                Located.function(
                        test.span(),
                        (run, values) -> values[0] instanceof Edge edge
                                ? types.contains(Entities.describe(edge, Edge::label))
                                : null)));
        return true;
    }

    /** Says that an {@code elementId()} names an id. The condition itself still decides. */
    private void addIdSeek(Expr left, Operator operator, Expr right) {
        Expression slot = slotIn(left, "elementid");
        if (slot != null) {
            BinaryOperation test = Located.operation(right.span(), Operations.of(operator));
            require(new Expression.Compare(
                    operator == Operator.EQUAL ? Comparison.EQUAL : Comparison.WITHIN,
                    new Expression.Id(
                            slot,
                            (state, values) ->
                                    values[0] instanceof Element element ? Values.fromJava(element.id()) : null),
                    Located.of(right.span(), compiler.compile(right), ElementIds::withoutPrefix),
                    (id, operand) -> test.apply(String.valueOf(id), operand)));
        }
    }
}
