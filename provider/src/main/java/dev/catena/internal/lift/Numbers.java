package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.internal.dialect.Arithmetic;
import dev.catena.internal.interrupt.PrivateField;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;

/** Reads {@code math()} and the steps of a sack that neither splits nor merges. */
final class Numbers {
    private static final String CURRENT = "_";

    private static final PrivateField<MathStep.TinkerExpression> PARSED =
            new PrivateField<>(MathStep.class, "expression");

    private Numbers() {}

    static boolean math(Walk walk, MathStep<?> step) {
        MathStep.TinkerExpression parsed = Objects.requireNonNull(PARSED.get(step));
        Iterator<Traversal.Admin<?, ?>> ring = Modulators.ring(step.getLocalChildren());
        List<Expression> arguments = new ArrayList<>(List.of(walk.draft.parameter(parsed)));
        for (String name : parsed.getVariables()) {
            Item item = name.equals(CURRENT) || !Filters.isCertain(walk, name) ? null : walk.lookUp(name);
            Item value = name.equals(CURRENT)
                    ? Modulators.required(walk, ring.next())
                    : item == null ? null : Modulators.required(walk, item, ring.next());
            if (value == null) {
                return false;
            }
            arguments.add(value.variable());
        }
        Expression result = new Expression.Call("math()", Arithmetic.MATH, arguments, Purity.PURE);
        walk.moveTo(new Item(walk.project(result), Item.Sort.PLAIN));
        return true;
    }

    static boolean sack(Walk walk) {
        if (walk.sack != null) {
            walk.moveTo(new Item(walk.project(walk.sack), Item.Sort.UNKNOWN));
        }
        return walk.sack != null;
    }

    static boolean changeSack(Walk walk, SackValueStep<?, ?, ?> step) {
        Expression before = walk.sack;
        if (before == null || !(step.getSackFunction() instanceof Operator operator) || operator == Operator.addAll) {
            return false;
        }
        Item value = Modulators.required(
                walk, Modulators.ring(step.getLocalChildren()).next());
        if (value == null) {
            return false;
        }
        List<Expression> arguments = List.of(walk.draft.parameter(operator), before, value.variable());
        walk.sack = walk.project(new Expression.Call("sack()", Arithmetic.OPERATOR, arguments, Purity.PURE));
        walk.draft.changesSack = true;
        return true;
    }
}
