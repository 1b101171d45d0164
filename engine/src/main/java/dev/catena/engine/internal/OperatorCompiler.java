package dev.catena.engine.internal;

import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.expression.Evaluators;
import dev.catena.engine.internal.operator.AggregateOperator;
import dev.catena.engine.internal.operator.ApplyOperator;
import dev.catena.engine.internal.operator.BulkOperator;
import dev.catena.engine.internal.operator.DistinctOperator;
import dev.catena.engine.internal.operator.FilterOperator;
import dev.catena.engine.internal.operator.ForEachOperator;
import dev.catena.engine.internal.operator.LimitOperator;
import dev.catena.engine.internal.operator.ParallelOperator;
import dev.catena.engine.internal.operator.ProjectOperator;
import dev.catena.engine.internal.operator.RepeatOperator;
import dev.catena.engine.internal.operator.Site;
import dev.catena.engine.internal.operator.SortOperator;
import dev.catena.engine.internal.operator.TransactionsOperator;
import dev.catena.engine.internal.operator.UnionOperator;
import dev.catena.engine.internal.operator.UnwindOperator;
import dev.catena.engine.internal.operator.WatchOperator;
import dev.catena.engine.internal.operator.WinnowOperator;
import dev.catena.engine.internal.operator.WriteOperator;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.PlanCompiler;
import dev.catena.engine.internal.run.Seed;
import dev.catena.engine.internal.search.Search;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Makes the operators and evaluators of one execution. */
final class OperatorCompiler implements PlanCompiler {
    /** A plan that builds no values can start with batches that cover most short queries. */
    private static final int FIRST_ROWS_WITHOUT_BUILDING = 32;

    private final Execution execution;
    private final Map<Variable, List<String>> labels;
    private final int firstRows;

    OperatorCompiler(Execution execution, Map<Variable, List<String>> labels, boolean builds) {
        this.execution = execution;
        this.labels = labels;
        this.firstRows = builds ? 1 : FIRST_ROWS_WITHOUT_BUILDING;
    }

    @Override
    public Execution execution() {
        return execution;
    }

    @Override
    public Evaluator expression(Expression expression, Layout layout, List<Pipeline> inside) {
        return new Evaluators(this, layout, inside).of(expression);
    }

    @Override
    public PlanCompiler forWorker() {
        return new OperatorCompiler(
                new Execution(execution.host, execution.dialect, execution.writes), labels, firstRows == 1);
    }

    @Override
    public List<String> labelsOf(Variable variable) {
        return labels.getOrDefault(variable, List.of());
    }

    @Override
    public Pipeline pipeline(Plan plan, Layout input, Predicate<Variable> wanted, boolean joined) {
        // The origin of the rows around it is not this pipeline's.
        return compile(
                plan, input, variable -> variable.equals(Seed.ORIGIN) ? joined : wanted.test(variable), joined, false);
    }

    @Override
    public Pipeline fedPipeline(Plan plan, Layout input, Predicate<Variable> wanted, boolean boxes) {
        return compile(plan, input, wanted, false, boxes);
    }

    private Pipeline compile(Plan plan, Layout input, Predicate<Variable> wanted, boolean joined, boolean boxes) {
        List<Node> nodes = plan.nodes();
        Object2IntMap<Variable> lastRead = new Object2IntOpenHashMap<>();
        lastRead.defaultReturnValue(-1);
        int lastHolding = -1;
        for (int at = 0; at < nodes.size(); at++) {
            for (Variable variable : Uses.of(nodes.get(at)).reads()) {
                lastRead.put(variable, at);
            }
            lastHolding = nodes.get(at).blocks()
                    ? at
                    : nodes.get(at) instanceof Node.Match
                                    || nodes.get(at) instanceof Node.Apply
                                    || nodes.get(at) instanceof Node.Repeat
                            ? -1
                            : lastHolding;
        }
        Set<Variable> defined = Uses.of(nodes).defines();
        Seed seed = new Seed(
                execution,
                input.variables(variable -> !defined.contains(variable)
                        && !variable.equals(Seed.ORIGIN)
                        && (lastRead.containsKey(variable) || wanted.test(variable))),
                input,
                joined);
        List<Operator> operators = new ArrayList<>();
        Layout layout = seed.layout;
        for (int at = 0; at < nodes.size(); at++) {
            List<Node.Project> projects = nodes.subList(at, nodes.size()).stream()
                    .takeWhile(Node.Project.class::isInstance)
                    .map(Node.Project.class::cast)
                    .toList();
            int last = at + Math.max(0, projects.size() - 1);
            Site site = new Site(
                    this,
                    seed,
                    layout,
                    variable -> lastRead.getInt(variable) > last || wanted.test(variable),
                    boxes && at == lastHolding);
            if (nodes.get(at) instanceof Node.Parallel) {
                operators.forEach(Operator::skipRampIfHolding);
            }
            operators.add(projects.isEmpty() ? operator(site, nodes.get(at)) : new ProjectOperator(site, projects));
            layout = operators.get(operators.size() - 1).layout;
            at = last;
        }
        return new Pipeline(seed, operators, firstRows);
    }

    private Operator operator(Site site, Node node) {
        if (node instanceof Node.Match match) {
            return new Search(this, match, site.input(), site.live());
        } else if (node instanceof Node.Filter filter) {
            return new FilterOperator(site, filter);
        } else if (node instanceof Node.Unwind unwind) {
            return new UnwindOperator(site, unwind);
        } else if (node instanceof Node.Aggregate aggregate) {
            return new AggregateOperator(site, aggregate);
        } else if (node instanceof Node.Distinct distinct) {
            return new DistinctOperator(site, distinct);
        } else if (node instanceof Node.Bulk bulk) {
            return new BulkOperator(site, bulk);
        } else if (node instanceof Node.Sort sort) {
            return new SortOperator(site, sort.keys(), sort.slice());
        } else if (node instanceof Node.Watch watch) {
            return new WatchOperator(site, watch);
        } else if (node instanceof Node.Winnow winnow) {
            return new WinnowOperator(site, winnow);
        } else if (node instanceof Node.Limit limit) {
            return new LimitOperator(site, limit);
        } else if (node instanceof Node.Apply apply) {
            return apply.kind() == Node.JoinKind.UNIT
                    ? new ForEachOperator(site, apply)
                    : new ApplyOperator(site, apply);
        } else if (node instanceof Node.Union union) {
            return new UnionOperator(site, union);
        } else if (node instanceof Node.Repeat repeat) {
            return new RepeatOperator(site, repeat);
        } else if (node instanceof Node.Write write) {
            return new WriteOperator(site, write);
        } else if (node instanceof Node.InTransactions batches) {
            return new TransactionsOperator(site, batches);
        } else if (node instanceof Node.Parallel parallel) {
            return new ParallelOperator(site, parallel);
        }
        return new SortOperator(site, List.of(), null);
    }
}
