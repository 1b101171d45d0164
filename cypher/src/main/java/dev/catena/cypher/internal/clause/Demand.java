package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.check.Calls;
import dev.catena.cypher.internal.check.Grouping;
import dev.catena.cypher.internal.expression.AggregateCalls;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.match.Matching;
import dev.catena.cypher.internal.step.Aggregation;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Tells the pattern just before a projection how little the projection needs: counts, distinct rows, or the top. */
final class Demand {
    private final Clause.Projection projection;
    private final Grouping grouping;
    private final Scope<Variable> before;
    private final @Nullable Matching match;
    private final boolean oneInput;

    Demand(Chain chain, Clause.Projection projection, Grouping grouping) {
        this.projection = projection;
        this.grouping = grouping;
        this.before = chain.scope;
        boolean random = grouping.items().stream().anyMatch(item -> Calls.isRandom(item.value()));
        this.match = random ? null : chain.lastMatch();
        this.oneInput = match != null && grouping.aggregating() && chain.lastStepGetsOneRow();
    }

    /** Compiles the aggregates, to suit what the pattern will give. */
    Map<Expr, Aggregation> aggregations(Compiler compiler) {
        Set<Expr> calls = grouping.aggregates();
        Map<Expr, Aggregation> aggregations = new LinkedHashMap<>();
        Expr first = calls.iterator().next();
        Variable counted = counted(first, true);
        if (match != null && calls.stream().allMatch(call -> countsMatches(match, call))) {
            int weight = match.countOnly();
            calls.forEach(call -> aggregations.put(call, weighted(weight, call instanceof Expr.CountStar ? 1 : 0)));
        } else if (match != null
                && oneInput
                && grouping.keys().isEmpty()
                && calls.size() == 1
                && counted != null
                && match.introducesElement(counted)) {
            aggregations.put(first, weighted(match.countDistinct(counted), 0));
        } else {
            if (match != null && calls.stream().allMatch(Demand::ignoresRepeats)) {
                match.distinctOnly();
            }
            calls.forEach(call -> aggregations.put(call, AggregateCalls.compile(compiler, call)));
        }
        return aggregations;
    }

    void distinct() {
        if (match != null && !grouping.aggregating()) {
            match.distinctOnly();
        }
    }

    /** @param after the compiler of the ORDER BY */
    void top(Compiler after, ToLongFunction<Object[]> rows) {
        if (match == null || projection.limit() == null || projection.distinct() || grouping.aggregating()) {
            return;
        }
        Clause.SortKey first = projection.order().get(0);
        Expr key = first.value();
        Scope<Variable> scope = after.scope();
        for (Clause.Item item : grouping.items()) {
            if (first.value() instanceof Expr.Variable alias && alias.name().equals(item.name())) {
                key = item.value();
                scope = before;
            } else if (first.value() instanceof Expr.Property entry
                    && entry.subject() instanceof Expr.Variable alias
                    && alias.name().equals(item.name())
                    && item.value() instanceof Expr.MapProjection map) {
                int index = map.entries().keys().lastIndexOf(entry.key());
                if (index >= 0 || map.allProperties()) {
                    key = index >= 0
                            ? map.entries().children().get(index)
                            : new Expr.Property(entry.span(), map.subject(), entry.key());
                    scope = before;
                }
            }
        }
        if (key instanceof Expr.Property property && property.subject() instanceof Expr.Variable name) {
            Variable element = scope.find(name.name());
            if (element != null && match.introducesElement(element)) {
                match.topOnly(
                        element,
                        property.key(),
                        first.descending(),
                        projection.order().size() > 1,
                        rows);
            }
        }
    }

    private boolean countsMatches(Matching pattern, Expr call) {
        return call instanceof Expr.CountStar || pattern.introduces(counted(call, false));
    }

    /** The variable in {@code count(variable)}. */
    private @Nullable Variable counted(Expr aggregate, boolean distinct) {
        return aggregate instanceof Expr.Call call
                        && call.name().equals("count")
                        && call.distinct() == distinct
                        && call.children().get(0) instanceof Expr.Variable variable
                ? before.find(variable.name())
                : null;
    }

    private static boolean ignoresRepeats(Expr aggregate) {
        return aggregate instanceof Expr.Call call
                && (call.distinct() || call.name().equals("min") || call.name().equals("max"));
    }

    private static Aggregation weighted(int slot, long withoutMatch) {
        return AggregateCalls.counting(row -> row[slot] == null ? withoutMatch : (Long) row[slot]);
    }
}
