package dev.catena.engine.internal.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** What some part of a plan reads, defines and does, with all that is inside it. */
public final class Uses {
    private final Set<Variable> reads = new LinkedHashSet<>();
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
        return reads;
    }

    public Set<Variable> defines() {
        return defines;
    }

    /** The variables that it needs from outside. */
    public Set<Variable> inputs() {
        Set<Variable> inputs = new LinkedHashSet<>(reads);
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
            reads.addAll(aggregate.keys());
            aggregate.calls().forEach(this::add);
        } else if (node instanceof Node.Distinct distinct) {
            reads.addAll(distinct.keys());
        } else if (node instanceof Node.Sort sort) {
            sort.keys().forEach(key -> reads.add(key.variable()));
        } else if (node instanceof Node.Repeat repeat) {
Loop loop = repeat.loop();
reads.add(repeat.start());
reads.addAll(repeat.visits());
defines.addAll(List.of(loop.current(), loop.rounds(), loop.way(), loop.history()));
} else if (node instanceof Node.Write write) {
            // An output that was set before keeps its value unless the effect changes it.
            reads.addAll(write.outputs());
            defines.addAll(write.outputs());
            writes = true;
        } else if (node instanceof Node.InTransactions batches) {
            defines.add(batches.status());
            writes = true;
        }
    }

    private void add(Pattern pattern) {
        pattern.slots().forEach(slot -> (slot.given() ? reads : defines).add(slot.variable()));
        for (Link link : pattern.links()) {
            Repetition.StepCondition step =
                    link.repetition() == null ? null : link.repetition().step();
            if (step != null) {
                defines.addAll(List.of(step.from(), step.edge(), step.to()));
            }
        }
    }

    private void add(AggregateCall call) {
        defines.add(call.result());
        Stream.of(call.value(), call.option()).filter(Objects::nonNull).forEach(reads::add);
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
            reads.add(variable);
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
            reads.addAll(List.of(pair.first(), pair.second()));
        } else if (expression instanceof Expression.Share share) {
            reads.add(share.element());
        } else if (expression instanceof Expression.Subquery subquery) {
            add(subquery);
        }
        return expression;
    }

    private void add(Expression.Subquery subquery) {
        hasSubquery = true;
        add(subquery.plan());
        if (subquery.first() != null) {
            reads.add(subquery.first());
        } else if (subquery.aggregate() != null) {
            add(subquery.aggregate());
        }
    }
}
