package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.internal.pattern.Dialect;
import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Match;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.step.PatternStep;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/**
 * One pattern step in the making. MATCH clauses and conditions may be added to it, and then a projection may tell it
 * how little it needs. The step is made last, when it is known which variables anything reads.
 */
public final class Matching {
    private final Symbols symbols;
    private final boolean optional;
    private final Draft draft = new Draft();
    private LongFunction<Goal> goal = Goal.Rows::new;
    private @Nullable Variable weight;
    private int endMark;

    public Matching(Symbols symbols, boolean optional) {
        this.symbols = symbols;
        this.optional = optional;
    }

    public static boolean fitsOneStep(Clause.Match match) {
        return Shape.slotsFor(match) <= Slots.LIMIT;
    }

    public boolean isOptional() {
        return optional;
    }

    public boolean hasRoomFor(Clause.Match match) {
        return Shape.slotsFor(match) <= draft.freeSlots();
    }

    public void add(Compiler compiler, Clause.Match match) {
        Shape.add(draft, compiler, match);
        endMark = symbols.mark();
    }

    public void addCondition(Compiler compiler, Expr condition) {
        new Where(draft, compiler, List.of()).add(condition);
        endMark = symbols.mark();
    }

    /** Whether this pattern introduces the variable, which is then null only where an optional one has no match. */
    public boolean introduces(@Nullable Variable variable) {
        return draft.bindings.containsKey(variable);
    }

    /** Whether the pattern introduces the variable as one node or relationship. */
    public boolean introducesElement(@Nullable Variable variable) {
        return introduces(variable) && draft.slotOf(variable) != Draft.NO_SLOT;
    }

    /** Asks for alike matches as one row. The slot returned holds how many, and null for a row that is no match. */
    public int countOnly() {
        goal = Goal.Counts::new;
        return newWeight();
    }

    /** Asks for just the number of different elements in a variable, in the slot returned. */
    public int countDistinct(Variable element) {
        goal = needs -> new Goal.DistinctCount(Slots.of(draft.slotOf(element)));
        return newWeight();
    }

    public void distinctOnly() {
        goal = needs -> new Goal.Distinct(needs, false);
    }

    /** Says that only the first rows in the order of a property will be kept. */
    public void topOnly(
            Variable element, String key, boolean descending, boolean furtherKeys, ToLongFunction<Object[]> rows) {
        Operand limit = Operand.computed("the limit", Slots.NONE, match -> rows.applyAsLong(Reading.rowOf(match)));
        goal = needs -> new Goal.Top(needs, draft.slotOf(element), key, descending, limit, furtherKeys);
    }

    public Step<?, ?> newStep(Traversal.Admin<?, ?> traversal) {
        Binding[] read = draft.bindings.values().stream()
                .filter(binding -> symbols.isReadSince(binding.variable(), endMark))
                .toArray(Binding[]::new);
        long needs = Slots.NONE;
        for (Binding binding : read) {
            needs |= binding.needs();
        }
        Pattern pattern = new Pattern(
                Dialect.CYPHER, List.copyOf(draft.slots), List.copyOf(draft.constraints), goal.apply(needs));
        PatternStep<Object[], Object[]> step = new PatternStep<>(traversal, pattern, match -> rowOf(match, read));
        if (optional) {
            step.orElse(traverser -> withoutMatch(traverser.get(), read));
        }
        return step;
    }

    private int newWeight() {
        weight = symbols.newVariable("count");
        return weight.slot();
    }

    private Object[] rowOf(Match match, Binding[] read) {
        Object[] row = Reading.rowOf(match).clone();
        Binding.load(read, match, row);
        if (weight != null) {
            row[weight.slot()] = match.count();
        }
        return row;
    }

    /** Conditions have left in the row the candidates that they refused. */
    private static Object[] withoutMatch(Object[] row, Binding[] read) {
        for (Binding binding : read) {
            row[binding.variable().slot()] = null;
        }
        return row;
    }
}
