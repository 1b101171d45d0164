package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.RefCursor;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a slot's elements by a search of its own, which may start inside a condition or at other slots. */
final class SemiJoinSource extends Source {
    /** The inner search is sized by running it, for at most about this many records. */
    private static final long TRIAL_RECORDS = 512;

    /** The condition that it settles, if there is one. */
    private final @Nullable Check check;

    private final List<Node> before;
    private final Pattern inner;
    private final LongArrayList found = new LongArrayList();
    private @Nullable Pipeline pipeline;
    private boolean foundAll;
    private long size;
    private long triedAt = -1;

    private SemiJoinSource(PatternFacts facts, @Nullable Check check, List<Node> before, Pattern inner, int slot) {
        super(facts, check == null ? Slots.NONE : check.needs & ~Slots.of(slot), slot);
        this.check = check;
        this.before = before;
        this.inner = inner;
    }

    /** From inside a semi-join, or from each member of a list that may meet a condition; null for any other check. */
    static @Nullable Source inside(PatternFacts facts, Check check, int slot) {
        if (check.condition instanceof Expression.Quantified any
                && any.quantifier() == Expression.Quantifier.ANY
                && !Uses.of(any.list()).inputs().contains(facts.variable(slot))) {
            Pattern each = new Pattern(List.of(), List.of(), Expressions.conjuncts(any.condition()));
            return new SemiJoinSource(
                    facts, check, List.of(new Node.Unwind(any.list(), any.member(), false)), each, slot);
        }
        Pattern inner = check.condition instanceof Expression.Subquery subquery && subquery.isExistence()
                ? subquery.plan().onlyPattern()
                : null;
        return inner != null && inner.slots().size() < Slot.LIMIT
                ? new SemiJoinSource(facts, check, List.of(), inner, slot)
                : null;
    }

    /** From the other slots that some conditions read, along the links that lead here; null if they read none. */
    static @Nullable Source beside(PatternFacts facts, List<Check> checks, int slot) {
        long read = checks.stream().mapToLong(check -> check.needs).reduce(Slots.NONE, (one, other) -> one | other);
        if ((read & ~facts.given & ~Slots.of(slot)) == Slots.NONE) {
            return null;
        }
        Pattern between = facts.between(read | Slots.of(slot));
        for (Check check : checks) {
            between = between.with(check.condition);
        }
        return new SemiJoinSource(facts, null, List.of(), between, slot);
    }

    @Override
    public boolean startsSearch() {
        return check == null;
    }

    @Override
    public Pipeline inside() {
        if (pipeline == null) {
            Variable variable = facts.variable(slot);
            List<Slot> slots = new ArrayList<>(inner.slots());
            slots.removeIf(other -> other.variable().equals(variable));
            slots.add(0, Slot.own(variable, facts.pattern.slots().get(slot).holds()));
            Pattern turned = new Pattern(slots, inner.links(), inner.conditions());
            for (LabelCheck label : facts.labelChecks(slot)) {
                turned = turned.with(label.condition);
            }
            Plan plan = new Plan(before)
                    .then(new Node.Match(turned, Goal.ROWS.with(Goal.Repeats.IGNORED)))
                    .then(new Node.Distinct(List.of(variable), false));
            pipeline = facts.compiler.pipeline(plan, facts.layout, variable::equals, false);
        }
        return pipeline;
    }

    @Override
    public boolean isCostlyToSize() {
        return true;
    }

    private long stamp() {
        return row.stamp(requires != Slots.NONE || check == null || !check.outer.isEmpty());
    }

    @Override
    public long size() {
        if (triedAt != stamp()) {
            found.clear();
            foundAll = catalog.execution.tryWithin(TRIAL_RECORDS, () -> {
                for (RefCursor elements = search(); elements.next(); ) {
                    found.add(elements.ref());
                }
            });
            inside().close();
            size = foundAll ? found.size() : Math.max(TRIAL_RECORDS, (long) estimate());
            triedAt = stamp();
        }
        return size;
    }

    @Override
    RefCursor candidates() {
        return foundAll && triedAt == stamp() ? Cursors.over(found.elements(), found.size()) : search();
    }

    private RefCursor search() {
        Pipeline search = inside();
        int column = search.layout.columnOf(facts.variable(slot));
        search.open(row.batch(), row.selection(), 0, 1);
        return new RefCursor() {
            private @Nullable Batch batch;
            private int next;
            private int read;
            private long ref;

            @Override
            public boolean next() {
                if (batch == null || next == batch.size) {
                    batch = search.next(Math.max(1, read));
                    next = 0;
                }
                read = Math.min(Batch.MAX_ROWS, read + 1);
                ref = batch == null ? GraphView.NONE : batch.column(column).ref(kind, batch.rows[next++]);
                return batch != null;
            }

            @Override
            public long ref() {
                return ref;
            }
        };
    }

    @Override
    public double estimate() {
        return inside().estimate().records();
    }

    @Override
    public boolean settles(Check other) {
        return other == check || (other instanceof LabelCheck label && label.slot == slot);
    }

    @Override
    public void release() {
        super.release();
        if (pipeline != null) {
            pipeline.close();
        }
    }

    @Override
    public String operator() {
        return "SemiJoinSeek";
    }

    @Override
    public String detail() {
        return slotName() + " from "
                + (check == null ? catalog.text().of(inner) : catalog.text().of(check.condition));
    }
}
