package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.check.Calls;
import dev.catena.cypher.internal.check.Grouping;
import dev.catena.cypher.internal.expression.AggregateCalls;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** WITH and RETURN: project or aggregate, then DISTINCT, ORDER BY, SKIP and LIMIT, and WHERE. */
final class ProjectionClause {
    private final Chain chain;
    private final Clause.Projection projection;
    private final Scope<Variable> before;
    private final Grouping grouping;
    private final Map<String, Variable> columns = new HashMap<>();
    private final Map<Expr, Variable> aggregates = new HashMap<>();

    private ProjectionClause(Chain chain, Clause.Projection projection) {
        this.chain = chain;
        this.projection = projection;
        this.before = chain.scope;
        this.grouping = Grouping.of(projection, before);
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
            chain.add(Flow.PASSES, "", List.of(new Node.Distinct(columnsOf(grouping.items()), true)));
        }
        chain.scope = grouping.scopeAfter(before, projection.distinct(), this::column, aggregates::get);
        if (!projection.order().isEmpty()) {
            sort();
        }
        if (projection.skip() != null || projection.limit() != null) {
            Slice slice = new Slice(
                    RowCounts.compile(chain, projection.skip(), 0, 0),
                    RowCounts.compile(chain, projection.limit(), Long.MAX_VALUE, 0));
            chain.add(Flow.PASSES, "", List.of(new Node.Limit(slice, chain.writes())));
        }
        chain.keep(projection.where());
        Map<String, Variable> ordered = new LinkedHashMap<>();
        grouping.items().forEach(item -> ordered.put(item.name(), column(item)));
        chain.scope = before.cleared();
        ordered.forEach(chain.scope::declare);
        return ordered;
    }

    private void aggregate() {
        List<Variable> keys = columnsOf(grouping.keys());
        Columns arguments = new Columns(chain.compiler());
        List<AggregateCall> calls = new ArrayList<>();
        for (Expr aggregate : grouping.aggregates()) {
            Variable total = chain.symbols().newVariable(aggregate.span().brief());
            List<Variable> read =
                    aggregate.children().stream().map(arguments::add).toList();
            aggregates.put(aggregate, total);
            calls.add(new AggregateCall(
                    total,
                    AggregateCalls.foldOf(aggregate),
                    read.isEmpty() ? null : read.get(0),
                    read.size() > 1 ? read.get(1) : null,
                    aggregate instanceof Expr.Call call && call.distinct(),
                    AggregateCall.Phase.WHOLE));
        }
        arguments.appendTo(chain);
        chain.add(keys.isEmpty() ? Flow.REDUCES : Flow.BUFFERS, "", List.of(new Node.Aggregate(keys, calls)));
        chain.symbols().forgetLengths();
        chain.setCsvLine(null);
        if (keys.size() == 1) {
            chain.noteDistinct(keys.get(0));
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

    private void sort() {
        Columns values = new Columns(chain.compiler());
        Columns sources = new Columns(new Compiler(chain, before));
        List<Node.SortKey> keys = new ArrayList<>();
        for (Clause.SortKey key : projection.order()) {
            Expr source = sourceOf(key.value());
            keys.add(
                    new Node.SortKey(source == null ? values.add(key.value()) : sources.add(source), key.descending()));
        }
        sources.appendTo(chain);
        values.appendTo(chain);
        chain.add(Flow.BUFFERS, "", List.of(new Node.Sort(keys, null)));
    }

    /** The property that an entry of a projected map was copied from. An index may know its order, and the map can wait. */
    private @Nullable Expr sourceOf(Expr key) {
        if (projection.distinct()
                || grouping.aggregating()
                || !(key instanceof Expr.Property entry && entry.subject() instanceof Expr.Variable alias)) {
            return null;
        }
        for (Clause.Item item : grouping.items()) {
            if (alias.name().equals(item.name()) && item.value() instanceof Expr.MapProjection map) {
                int index = map.entries().keys().lastIndexOf(entry.key());
                Expr own = new Expr.Property(entry.span(), map.subject(), entry.key());
                Expr source = index >= 0 ? map.entries().children().get(index) : map.allProperties() ? own : null;
                return source instanceof Expr.Property property
                                && property.subject().equals(map.subject())
                                && !chain.writes()
                        ? source
                        : null;
            }
        }
        return null;
    }

    private List<Variable> columnsOf(List<Clause.Item> items) {
        return items.stream().map(this::column).toList();
    }

    private Variable column(Clause.Item item) {
        return Objects.requireNonNull(columns.get(item.name()));
    }
}
