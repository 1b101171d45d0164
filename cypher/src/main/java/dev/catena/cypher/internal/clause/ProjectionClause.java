package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.check.Calls;
import dev.catena.cypher.internal.check.Grouping;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.step.DistinctStep;
import dev.catena.cypher.internal.step.GroupStep;
import dev.catena.cypher.internal.step.SliceStep;
import dev.catena.cypher.internal.step.SortStep;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** WITH and RETURN: project or aggregate, then DISTINCT, ORDER BY, SKIP and LIMIT, and WHERE. */
final class ProjectionClause {
    private final Chain chain;
    private final Clause.Projection projection;
    private final Scope<Variable> before;
    private final Grouping grouping;
    private final Demand demand;
    private final Map<String, Variable> columns = new HashMap<>();
    private final Map<Expr, Variable> aggregates = new HashMap<>();

    private ProjectionClause(Chain chain, Clause.Projection projection) {
        this.chain = chain;
        this.projection = projection;
        this.before = chain.scope;
        this.grouping = Grouping.of(projection, before);
        this.demand = new Demand(chain, projection, grouping);
    }

    /** Leaves the columns as the chain's scope, and gives them in order. */
    static Map<String, Variable> translate(Chain chain, Clause.Projection projection) {
        return new ProjectionClause(chain, projection).translate();
    }

    private Map<String, Variable> translate() {
        Columns keys = new Columns(chain.compiler());
        grouping.keys().forEach(key -> columns.put(key.name(), keys.add(key.value())));
        keys.appendTo(chain);
        if (grouping.aggregating()) {
            aggregate();
        }
        if (projection.distinct()) {
            demand.distinct();
            int[] slots = slotsOf(grouping.items());
            chain.add(Flow.PASSES, traversal -> new DistinctStep(traversal, "", slots));
        }
        chain.scope = grouping.scopeAfter(before, projection.distinct(), this::column, aggregates::get);
        orderAndSlice();
        chain.keep(projection.where());
        Map<String, Variable> ordered = new LinkedHashMap<>();
        grouping.items().forEach(item -> ordered.put(item.name(), column(item)));
        chain.scope = before.cleared();
        ordered.forEach(chain.scope::declare);
        return ordered;
    }

    private void aggregate() {
        int[] keys = slotsOf(grouping.keys());
        List<GroupStep.Column> totals = new ArrayList<>();
        demand.aggregations(chain.compiler()).forEach((call, aggregation) -> {
            Variable total = chain.symbols().newVariable("total");
            aggregates.put(call, total);
            totals.add(new GroupStep.Column(aggregation, total.slot()));
        });
        String text = grouping.items().stream().map(Clause.Item::name).collect(Collectors.joining(", "));
        chain.add(
                keys.length == 0 ? Flow.REDUCES : Flow.BUFFERS,
                traversal -> new GroupStep(traversal, text.replace("\0", ""), keys, totals));
        if (keys.length == 1) {
            chain.noteDistinct(column(grouping.keys().get(0)));
        }
        Columns results =
                new Columns(new Compiler(chain, grouping.scopeOfGroup(before, this::column, aggregates::get)));
        for (Clause.Item item : grouping.items()) {
            if (Calls.hasAggregate(item.value())) {
                columns.put(item.name(), results.add(item.value()));
            }
        }
        results.appendTo(chain);
    }

    private void orderAndSlice() {
        ToLongFunction<Object[]> skip = RowCounts.compile(chain, projection.skip(), 0, 0);
        ToLongFunction<Object[]> limit = RowCounts.compile(chain, projection.limit(), Long.MAX_VALUE, 0);
        if (!projection.order().isEmpty()) {
            boolean fixed = isFixed(projection.skip()) && isFixed(projection.limit());
            sort(fixed ? row -> sum(skip.applyAsLong(row), limit.applyAsLong(row)) : row -> Long.MAX_VALUE);
        }
        if (projection.skip() != null || projection.limit() != null) {
            boolean drains = chain.writes();
            String text = (textOf("SKIP ", projection.skip()) + textOf(" LIMIT ", projection.limit())).strip();
            chain.add(Flow.PASSES, traversal -> new SliceStep(traversal, text, skip, limit, drains));
        }
    }

    private void sort(ToLongFunction<Object[]> wanted) {
        demand.top(chain.compiler(), wanted);
        Columns values = new Columns(chain.compiler());
        List<SortStep.Key> keys = projection.order().stream()
                .map(key -> new SortStep.Key(chain.symbols().read(values.add(key.value())), key.descending()))
                .toList();
        values.appendTo(chain);
        String text = projection.order().stream()
                .map(key -> key.value().span().brief() + (key.descending() ? " DESC" : ""))
                .collect(Collectors.joining(", "));
        chain.add(Flow.BUFFERS, traversal -> new SortStep(traversal, text, keys, wanted));
    }

    private int[] slotsOf(List<Clause.Item> items) {
        return items.stream().map(this::column).mapToInt(chain.symbols()::read).toArray();
    }

    private Variable column(Clause.Item item) {
        return Objects.requireNonNull(columns.get(item.name()));
    }

    private static boolean isFixed(@Nullable Expr count) {
        return count == null || !Calls.isRandom(count);
    }

    private static long sum(long skip, long limit) {
        return skip + limit < 0 ? Long.MAX_VALUE : skip + limit;
    }

    private static String textOf(String keyword, @Nullable Expr count) {
        return count == null ? "" : keyword + count.span().brief();
    }
}
