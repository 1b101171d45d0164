package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.check.Calls;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Slot;
import dev.catena.internal.pattern.Slots;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A pattern, or the inner pattern of an existence test, while it is put together. */
final class Draft {
    static final int NO_SLOT = -1;

    final List<Slot> slots;
    final List<Constraint> constraints = new ArrayList<>();
    final Map<Variable, Binding> bindings;
    private final Map<Variable, Integer> slotsByVariable;
    private long own;
    private long visible;

    Draft() {
        slots = new ArrayList<>();
        bindings = new LinkedHashMap<>();
        slotsByVariable = new LinkedHashMap<>();
    }

    /** An inner pattern, which sees the outer one's slots. */
    Draft(Draft outer) {
        slots = outer.slots;
        bindings = new LinkedHashMap<>(outer.bindings);
        slotsByVariable = new LinkedHashMap<>(outer.slotsByVariable);
        visible = outer.visible;
    }

    int freeSlots() {
        return Slots.LIMIT - slots.size();
    }

    int newSlot(Span span, @Nullable String name, Slot.Holds holds) {
        if (freeSlots() == 0) {
            throw span.error(
                    "LimitExceeded",
                    "One path can have at most " + Slots.LIMIT + " nodes and relationships; split it over two MATCHes");
        }
        int slot = slots.size();
        slots.add(new Slot(name == null ? "_" + slot : name, holds));
        own |= Slots.of(slot);
        visible |= Slots.of(slot);
        return slot;
    }

    /** Says that a slot holds a variable's node or relationship. */
    void place(Variable variable, int slot) {
        slotsByVariable.put(variable, slot);
    }

    void bind(Binding binding) {
        bindings.put(binding.variable(), binding);
    }

    int slotOf(@Nullable Variable variable) {
        return slotsByVariable.getOrDefault(variable, NO_SLOT);
    }

    /** The slot of an expression that is a plain variable. */
    int slotOf(Compiler compiler, Expr expr) {
        return expr instanceof Expr.Variable variable ? slotOf(compiler.variable(variable.name())) : NO_SLOT;
    }

    Slot.Holds holds(int slot) {
        return slots.get(slot).holds();
    }

    /** Compiles an expression. A random one needs every slot, so that it is drawn afresh for each match. */
    Reading read(Compiler compiler, Expr expr, Function<Expr, Evaluator> how) {
        Symbols symbols = compiler.surroundings().symbols();
        int mark = symbols.mark();
        Evaluator evaluator = how.apply(expr);
        Set<Variable> variables = symbols.readSince(mark);
        Binding[] used =
                variables.stream().map(bindings::get).filter(Objects::nonNull).toArray(Binding[]::new);
        long needs = Calls.isRandom(expr) ? visible : Slots.NONE;
        for (Binding binding : used) {
            needs |= binding.needs();
        }
        return new Reading(expr.span().brief(), needs, variables, used, evaluator);
    }

    /** This inner pattern, as a test in the outer one. */
    Constraint asExists(boolean negated) {
        long needs = Slots.NONE;
        for (Constraint constraint : constraints) {
            needs |= constraint.needs();
            if (constraint instanceof Constraint.Path path) {
                needs |= path.repetition().needs();
            }
        }
        return new Constraint.Exists(List.copyOf(constraints), own, needs & ~own, negated);
    }
}
