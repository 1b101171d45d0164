package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.check.Calls;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Footprint.Fact;
import dev.catena.cypher.internal.expression.Operations;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.Trees;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Values;
import dev.catena.internal.pattern.Comparison;
import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.Slot.Holds;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.pattern.ValueTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Turns comparisons of a slot's property, id, type or identity into constraints that indexes can serve. */
record Comparisons(Draft draft, Compiler compiler) {
    private static final Map<Operator, Comparison> SEEKABLE = Map.of(
            Operator.EQUAL, Comparison.EQUAL,
            Operator.IN, Comparison.WITHIN,
            Operator.LESS, Comparison.LESS,
            Operator.LESS_OR_EQUAL, Comparison.LESS_OR_EQUAL,
            Operator.GREATER, Comparison.GREATER,
            Operator.GREATER_OR_EQUAL, Comparison.GREATER_OR_EQUAL,
            Operator.STARTS_WITH, Comparison.STARTS_WITH,
            Operator.NOT_EQUAL, Comparison.OTHER,
            Operator.ENDS_WITH, Comparison.OTHER,
            Operator.CONTAINS, Comparison.OTHER);
    private static final Map<Operator, Operator> MIRRORED = Map.of(
            Operator.EQUAL, Operator.EQUAL,
            Operator.NOT_EQUAL, Operator.NOT_EQUAL,
            Operator.LESS, Operator.GREATER,
            Operator.LESS_OR_EQUAL, Operator.GREATER_OR_EQUAL,
            Operator.GREATER, Operator.LESS,
            Operator.GREATER_OR_EQUAL, Operator.LESS_OR_EQUAL);

    /** False if the condition is of no such form. */
    boolean add(Expr condition) {
        if (Calls.isRandom(condition)) {
            return false;
        } else if (condition instanceof Expr.Unary test && test.operator() == Operator.IS_NOT_NULL) {
            return present(test.operand());
        } else if (condition instanceof Expr.Logical any && any.operator() == Operator.OR) {
            return oneOf(any);
        } else if (!(condition instanceof Expr.Binary binary) || !SEEKABLE.containsKey(binary.operator())) {
            return false;
        } else {
            return eitherWayRound(binary);
        }
    }

    /** An equality of two slots' properties is given both ways round, so that either may be the one sought. */
    private boolean eitherWayRound(Expr.Binary binary) {
        Operator mirrored = MIRRORED.get(binary.operator());
        boolean added = add(binary.left(), binary.operator(), binary.right());
        boolean join = mirrored == Operator.EQUAL
                && binary.left() instanceof Expr.Property
                && binary.right() instanceof Expr.Property;
        if (mirrored != null && (!added || join)) {
            added |= add(binary.right(), mirrored, binary.left());
        }
        return added;
    }

    private boolean add(Expr left, Operator operator, Expr right) {
        Expr subject = left instanceof Expr.Variable || left.children().size() != 1
                ? left
                : left.children().get(0);
        int slot = draft.slotOf(compiler, subject);
        if (slot == Draft.NO_SLOT || readsSlot(right, slot)) {
            return false;
        }
        Comparison comparison = SEEKABLE.getOrDefault(operator, Comparison.OTHER);
        Operations.Operation operation = Operations.of(operator);
        ValueTest test = (stored, operand) -> Boolean.TRUE.equals(operation.apply(Values.fromJava(stored), operand));
        String function = left instanceof Expr.Call call ? call.name() : "";
        boolean lookUp = operator == Operator.EQUAL || operator == Operator.IN;
        if (left instanceof Expr.Property property) {
            compiler.surroundings().footprint().read(Fact.PROPERTY, property.key());
            return keep(new Constraint.Property(slot, property.key(), comparison, operand(right, operator), test));
        } else if (function.equals("id") && lookUp) {
            return keep(new Constraint.Id(slot, comparison, operand(right, operator), test));
        } else if (function.equals("elementid") && lookUp) {
            ValueTest asText = (id, operand) -> test.test(String.valueOf(id), operand);
            return keep(new Constraint.Id(slot, comparison, operand(right, operator), asText));
        } else if (function.equals("type") && lookUp && draft.holds(slot) == Holds.EDGE) {
            return types(slot, operator == Operator.EQUAL ? List.of(right) : membersOf(right));
        }
        return left instanceof Expr.Variable && identity(slot, operator, right);
    }

    private boolean identity(int slot, Operator operator, Expr right) {
        int other = draft.slotOf(compiler, right);
        boolean equal = operator == Operator.EQUAL;
        if (other != Draft.NO_SLOT) {
            return (equal || operator == Operator.NOT_EQUAL)
                    && draft.holds(slot) == draft.holds(other)
                    && keep(new Constraint.Same(slot, other, equal));
        }
        return equal && keep(new Constraint.Bound(slot, operand(right, operator)));
    }

    private boolean types(int slot, List<Expr> names) {
        List<String> types = new ArrayList<>();
        for (Expr name : names) {
            if (!(name instanceof Expr.Literal literal && literal.value() instanceof String type)) {
                return false;
            }
            types.add(type);
        }
        return !types.isEmpty() && keep(new Constraint.Labelled(slot, types));
    }

    private boolean present(Expr operand) {
        if (!(operand instanceof Expr.Property property)
                || draft.slotOf(compiler, property.subject()) == Draft.NO_SLOT) {
            return false;
        }
        compiler.surroundings().footprint().read(Fact.PROPERTY, property.key());
        return keep(new Constraint.Property(
                draft.slotOf(compiler, property.subject()),
                property.key(),
                Comparison.OTHER,
                Operand.computed("not null", Slots.NONE, match -> true),
                (stored, ignored) -> true));
    }

    /** {@code x = a OR x = b} is {@code x IN [a, b]}. */
    private boolean oneOf(Expr.Logical any) {
        Expr subject = any.children().get(0) instanceof Expr.Binary first ? first.left() : any;
        List<Expr> values = new ArrayList<>();
        for (Expr alternative : any.children()) {
            if (!(alternative instanceof Expr.Binary binary
                    && binary.operator() == Operator.EQUAL
                    && binary.left().equals(subject))) {
                return false;
            }
            values.add(binary.right());
        }
        return add(subject, Operator.IN, new Expr.ListOf(any.span(), values));
    }

    /** Whether an operand could not be had before the slot is filled, or depends on which path is chosen. */
    private boolean readsSlot(Expr operand, int slot) {
        return Trees.mentions(operand, name -> {
            Binding binding = draft.bindings.get(compiler.scope().find(name));
            boolean single = binding != null && draft.slotOf(binding.variable()) != Draft.NO_SLOT;
            return draft.slotOf(compiler.scope().find(name)) == slot || (binding != null && !single);
        });
    }

    private Operand operand(Expr expr, Operator operator) {
        if (expr instanceof Expr.Literal literal && operator != Operator.IN) {
            return Operand.of(literal.value());
        }
        return draft.read(compiler, expr, operator == Operator.IN ? this::list : compiler::compile)
                .asOperand();
    }

    private Evaluator list(Expr expr) {
        Evaluator list = compiler.compile(expr);
        return row -> {
            Object value = list.evaluate(row);
            if (value != null && !(value instanceof List)) {
                throw expr.span().locate(Errors.mismatch("LIST", value));
            }
            return value;
        };
    }

    private static List<Expr> membersOf(Expr list) {
        return list instanceof Expr.ListOf ? list.children() : List.of();
    }

    private boolean keep(Constraint constraint) {
        return draft.constraints.add(constraint);
    }
}
