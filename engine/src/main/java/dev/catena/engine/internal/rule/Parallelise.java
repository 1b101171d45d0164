package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Marks each run of nodes from a pattern to a sort or an aggregation as one that threads may share. */
final class Parallelise implements Rule {
    private final Collection<Variable> outputs;

    Parallelise(Collection<Variable> outputs) {
        this.outputs = outputs;
    }

    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        if (facts.writes()) {
            return nodes;
        }
        List<Node> result = new ArrayList<>(nodes.size());
        int start = -1;
        for (int at = 0; at < nodes.size(); at++) {
            Node node = nodes.get(at);
            if (start >= 0
                    && node instanceof Node.Distinct distinct
                    && isGrouping(distinct, nodes.subList(at + 1, nodes.size()))) {
                node = new Node.Aggregate(distinct.keys(), List.of());
            }
            if (start < 0 && node instanceof Node.Match match && !match.goal().ordered()) {
                start = result.size();
            }
            result.add(node);
            if (start >= 0
                    && (node instanceof Node.Sort
                            || (node instanceof Node.Aggregate aggregate
                                    && (TwoPhaseAggregation.canSplit(aggregate) || keepsItsRows(aggregate))))) {
                share(result.subList(start, result.size()), facts);
                start = -1;
            } else if (!(node instanceof Node.Watch
                            || node instanceof Node.Winnow
                            || node instanceof Node.Bulk
                            || JoinSubqueries.canJoin(List.of(node)))
                    || Uses.of(node).isVolatile()) {
                start = -1;
            }
        }
        return result;
    }

    /** Whether all its rows are going to be read, and nothing of them but its keys. */
    private boolean isGrouping(Node.Distinct distinct, List<Node> after) {
        Uses later = Uses.of(after);
        return !distinct.ordered()
                && after.stream()
                        .filter(node -> node.blocks() || node instanceof Node.Limit || node instanceof Node.Watch)
                        .findFirst()
                        .filter(Node::blocks)
                        .isPresent()
                && distinct.keys().containsAll(later.inputs())
                && outputs.stream()
                        .allMatch(output -> later.defines().contains(output)
                                || distinct.keys().contains(output));
    }

    /**
     * Then holding the rows for one thread to aggregate takes no more than twice the memory. Lists are left out, since their order would change from run to run.
     */
    private static boolean keepsItsRows(Node.Aggregate aggregate) {
        return aggregate.calls().stream().anyMatch(call -> call.fold().keepsValues() && !call.distinct())
                && aggregate.calls().stream().noneMatch(call -> call.fold().isList());
    }

    private static void share(List<Node> run, Facts facts) {
        Node sink = run.get(run.size() - 1);
        List<Node> part = new ArrayList<>(run);
        Node merge = sink;
        if (sink instanceof Node.Aggregate aggregate && !TwoPhaseAggregation.canSplit(aggregate)) {
            part.set(part.size() - 1, new Node.Eager());
        } else if (sink instanceof Node.Aggregate aggregate) {
            TwoPhaseAggregation phases = new TwoPhaseAggregation(aggregate, facts);
            part.set(part.size() - 1, new Node.Aggregate(aggregate.keys(), phases.parts));
            merge = new Node.Aggregate(aggregate.keys(), phases.merges);
        }
        Node parallel = new Node.Parallel(new Plan(List.copyOf(run)), new Plan(part), Plan.of(merge));
        run.clear();
        run.add(parallel);
    }
}
