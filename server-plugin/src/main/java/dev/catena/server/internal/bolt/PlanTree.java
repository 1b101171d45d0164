package dev.catena.server.internal.bolt;

import dev.catena.cypher.internal.StatementPlan;
import dev.catena.engine.internal.run.PlanReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A plan as drivers take it: a tree whose root is the last operator. An operator's first child feeds it. */
final class PlanTree {
    private final StatementPlan plan;
    private final List<PlanReport.Line> lines;
    private int next;

    private PlanTree(StatementPlan plan) {
        this.plan = plan;
        this.lines = plan.report().lines();
    }

    static Map<String, Object> of(StatementPlan plan, List<String> columns) {
        PlanTree tree = new PlanTree(plan);
        PlanReport.Line last = tree.lines.stream()
                .filter(line -> line.depth() == 0)
                .reduce((one, other) -> other)
                .orElse(new PlanReport.Line(0, "", "", 1, 0, 0, 0, 0));
        PlanReport.Line results = new PlanReport.Line(
                0, "ProduceResults", String.join(", ", columns), last.estimatedRows(), 0, last.rows(), 0, 0);
        return tree.node(
                results,
                columns,
                tree.chain(0),
                Map.of(
                        "string-representation",
                        plan.report().toString(),
                        "Gremlin",
                        plan.gremlin(),
                        "Advice",
                        List.copyOf(plan.report().advice())));
    }

    /** The last of the operators at a depth, if there is one. */
    private List<Object> chain(int depth) {
        List<Object> last = List.of();
        while (next < lines.size() && lines.get(next).depth() >= depth) {
            List<Object> children = new ArrayList<>(last);
            PlanReport.Line line = lines.get(next).depth() == depth ? lines.get(next++) : null;
            children.addAll(chain(depth + 1));
            last = line == null ? children : List.of(node(line, List.of(), children, Map.of()));
        }
        return last;
    }

    private Map<String, Object> node(
            PlanReport.Line line, List<String> identifiers, List<Object> children, Map<String, Object> more) {
        Map<String, Object> arguments = new HashMap<>(more);
        arguments.put("Details", line.detail());
        arguments.put("EstimatedRows", (double) line.estimatedRows());
        Map<String, Object> node = new HashMap<>(Map.of(
                "operatorType", line.operator(), "identifiers", identifiers, "args", arguments, "children", children));
        if (plan.profiled()) {
            node.put("rows", Math.max(0, line.rows()));
            node.put("dbHits", Math.max(0, line.records()));
            node.put("time", Math.max(0, line.nanos()));
        }
        return node;
    }
}
