package dev.catena.engine.internal.plan;

import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What some part of a plan reads, defines and does, with all that is inside it. */
public final class Uses {
    private final Object2IntLinkedOpenHashMap<Variable> reads = new Object2IntLinkedOpenHashMap<>(4);

    /** The expressions that read a part of a variable's value, and nothing else of it. */
    private final List<Expression> partialReads = new ArrayList<>(0);

    private final Set<Variable> defines = new LinkedHashSet<>();
    private boolean writes;
    private boolean isVolatile;
    private boolean readsParameters;
    private boolean hasSubquery;
    private boolean builds;

    private Uses() {}

    public static Uses of(Expression expression) {
        Uses uses = new Uses();
        uses.add(expression);
        return uses;
    }

    public static Uses of(Node node) {
        Uses uses = new Uses();
        uses.add(node);
        return uses;
    }

    public static Uses of(List<Node> nodes) {
        Uses uses = new Uses();
        nodes.forEach(uses::add);
        return uses;
    }

    /** Its own variables too. */
    public Set<Variable> reads() {
        return reads.keySet();
    }

    public Set<Variable> defines() {
        return defines;
    }

    /** The variables that it needs from outside. */
    public Set<Variable> inputs() {
        Set<Variable> inputs = new LinkedHashSet<>(reads());
        inputs.removeAll(defines);
        return inputs;
    }

    public boolean writes() {
        return writes;
    }

    /** Whether it must run once for each row, which is so if it writes. */
    public boolean isVolatile() {
        return isVolatile || writes;
    }

    public boolean readsParameters() {
        return readsParameters;
    }

    public boolean hasSubquery() {
        return hasSubquery;
    }

    /** Whether it may make a value that is larger than those that it reads. */
    public boolean builds() {
        return builds;
    }

    public int timesRead(Variable variable) {
        return reads.getInt(variable);
    }

    /** Whether nothing is read of an element but its labels or its type. */
    public boolean readsOnlyLabelsOf(Variable element) {
        return timesRead(element)
                == partialReads(element)
                        .filter(read -> !(read instanceof Expression.Prefix))
                        .count();
    }

    /** How many of a list's first members are read; null if it may be any. */
    public @Nullable Expression membersReadOf(Variable list) {
        return timesRead(list) == 1 && partialReads(list).findFirst().orElse(null) instanceof Expression.Prefix prefix
                ? prefix.count()
                : null;
    }

    private Stream<Expression> partialReads(Variable variable) {
        return partialReads.stream()
                .filter(read -> Expressions.children(read).get(0).equals(variable));
    }

    private void read(Variable variable) {
        reads.addTo(variable, 1);
    }

    private Plan add(Plan plan) {
        plan.nodes().forEach(this::add);
        return plan;
    }

    private void add(Node node) {
        node.map(this::add, this::add);
        if (node instanceof Node.Match match) {
            add(match.pattern());
        } else if (node instanceof Node.Project project) {
            defines.add(project.variable());
        } else if (node instanceof Node.Unwind unwind) {
            defines.add(unwind.member());
            writes |= unwind.writes();
        } else if (node instanceof Node.Aggregate aggregate) {
            aggregate.keys().forEach(this::read);
            aggregate.calls().forEach(this::add);
        } else if (node instanceof Node.Distinct distinct) {
            distinct.keys().forEach(this::read);
        } else if (node instanceof Node.Winnow winnow) {
            winnow.groups().forEach(this::read);
            read(winnow.key().variable());
        } else if (node instanceof Node.Watch watch) {
            watch.groups().forEach(this::read);
        } else if (node instanceof Node.Sort sort) {
            sort.keys().forEach(key -> read(key.variable()));
        } else if (node instanceof Node.Repeat repeat) {
            Loop loop = repeat.loop();
            read(repeat.start());
            repeat.visits().forEach(this::read);
            defines.addAll(List.of(loop.current(), loop.rounds(), loop.way(), loop.history()));
        } else if (node instanceof Node.Write write) {
            // An output that was set before keeps its value unless the effect changes it.
            write.outputs().forEach(this::read);
            defines.addAll(write.outputs());
            writes = true;
        } else if (node instanceof Node.InTransactions batches) {
            defines.add(batches.status());
            writes = true;
        }
    }

    private void add(Pattern pattern) {
        for (Slot slot : pattern.slots()) {
            if (slot.given()) {
                read(slot.variable());
            } else {
                defines.add(slot.variable());
            }
        }
        for (Link link : pattern.links()) {
            if (link.repetition() != null) {
                defines.addAll(link.repetition().places());
            }
        }
    }

    private void add(AggregateCall call) {
        defines.add(call.result());
        Stream.of(call.value(), call.option()).filter(Objects::nonNull).forEach(this::read);
    }

    private Expression add(Expression expression) {
        boolean builtBefore = builds;
        expression.map(this::add);
        builds = expression instanceof Expression.Once
                ? builtBefore
                : builds
                        || (expression instanceof Expression.Call call && call.purity() != Purity.TOTAL)
                        || expression instanceof Expression.Arithmetic
                        || expression instanceof Expression.Comprehension
                        || (expression instanceof Expression.Subquery list
                                && list.aggregate() != null
                                && list.aggregate().fold().keepsValues());
        if (expression instanceof Variable variable) {
            read(variable);
        } else if (expression instanceof Expression.HasLabel
                || expression instanceof Expression.OfLabels
                || expression instanceof Expression.Prefix) {
            partialReads.add(expression);
        } else if (expression instanceof Expression.Parameter) {
            readsParameters = true;
        } else if (expression instanceof Expression.Call call) {
            isVolatile |= call.purity() == Purity.VOLATILE;
        } else if (expression instanceof Expression.Let let) {
            defines.add(let.variable());
        } else if (expression instanceof Expression.Comprehension loop) {
            defines.add(loop.member());
        } else if (expression instanceof Expression.Quantified loop) {
            defines.add(loop.member());
        } else if (expression instanceof Expression.Reduce loop) {
            defines.addAll(List.of(loop.member(), loop.total()));
        } else if (expression instanceof Expression.Disjoint pair) {
            List.of(pair.first(), pair.second()).forEach(this::read);
        } else if (expression instanceof Expression.Length length) {
            length.paths().forEach(this::read);
        } else if (expression instanceof Expression.Share share) {
            read(share.element());
        } else if (expression instanceof Expression.Subquery subquery) {
            add(subquery);
        }
        return expression;
    }

    private void add(Expression.Subquery subquery) {
        hasSubquery = true;
        add(subquery.plan());
        if (subquery.first() != null) {
            read(subquery.first());
        } else if (subquery.aggregate() != null) {
            add(subquery.aggregate());
        }
    }
}
