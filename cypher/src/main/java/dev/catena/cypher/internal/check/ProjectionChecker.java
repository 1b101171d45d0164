package dev.catena.cypher.internal.check;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.syntax.Trees;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks one WITH or RETURN. */
final class ProjectionChecker {
    private final Checker checker;
    private final Clause.Projection projection;
    private final Scope<Type> before;
    private final Grouping grouping;
    private final Map<String, Type> columns = new HashMap<>();
    private final Map<Expr, Type> aggregates = new HashMap<>();

    ProjectionChecker(Checker checker, Clause.Projection projection, Scope<Type> before) {
        this.checker = checker;
        this.projection = projection;
        this.before = before;
        this.grouping = Grouping.of(projection, before);
    }

    /** The columns, in order. */
    Map<String, Type> check(boolean needsAliases) {
        ExpressionChecker expressions = new ExpressionChecker(checker, before);
        grouping.keys().forEach(key -> columns.put(key.name(), expressions.typeOf(key.value())));
        grouping.aggregates().forEach(call -> aggregates.put(call, new CallChecker(expressions).aggregate(call)));
        Scope<Type> group = grouping.scopeOfGroup(before, this::column, aggregates::get);
        for (Clause.Item item : grouping.items()) {
            if (Calls.hasAggregate(item.value())) {
                columns.put(item.name(), besideAggregates(item.value(), group, name -> before.find(name) != null));
            }
        }
        Scope<Type> after = grouping.scopeAfter(before, projection.distinct(), this::column, aggregates::get);
        projection.order().forEach(key -> sortKey(key.value(), after));
        new ExpressionChecker(checker, after).condition(projection.where());
        count(checker, projection.skip(), "SKIP");
        count(checker, projection.limit(), "LIMIT");
        return named(needsAliases);
    }

    /** Checks a number of rows, which is worked out once and so cannot depend on any. */
    static void count(Checker checker, @Nullable Expr count, String keyword) {
        if (count == null) {
            return;
        }
        try {
            new ExpressionChecker(checker, new Scope<>()).expect(count, Type.INTEGER);
        } catch (CypherException failure) {
            throw isUndefined(failure)
                    ? count.span().error("NonConstantExpression", keyword + " expected a value that reads no variable")
                    : failure;
        }
        if (count instanceof Expr.Literal literal && literal.value() instanceof Long rows && rows < 0) {
            throw count.span().error("NegativeIntegerArgument", keyword + " expected a number that is not negative");
        }
    }

    private Type column(Clause.Item item) {
        return Objects.requireNonNull(columns.get(item.name()));
    }

    private Map<String, Type> named(boolean needsAliases) {
        Map<String, Type> named = new LinkedHashMap<>();
        for (Clause.Item item : grouping.items()) {
            if (needsAliases && !item.aliased() && !item.passesThrough()) {
                throw item.value().span().error("NoExpressionAlias", "This expression needs a name: expected AS");
            } else if (named.put(item.name(), column(item)) != null) {
                throw item.value().span().error("ColumnNameConflict", "Two columns are named `" + item.name() + "`");
            }
        }
        return named;
    }

    private void sortKey(Expr key, Scope<Type> after) {
        if (!grouping.aggregating() || !Calls.hasAggregate(key) || after.recall(key) != null) {
            new ExpressionChecker(checker, after).typeOf(key);
            return;
        }
        Scope<Type> group = grouping.scopeOfGroup(before, this::column, aggregates::get);
        columns.forEach(group::declare);
        if (grouping.aggregates().containsAll(Calls.aggregatesIn(key))) {
            besideAggregates(
                    key,
                    group,
                    name -> grouping.keys().stream().anyMatch(item -> Trees.mentions(item.value(), name::equals)));
        }
        new ExpressionChecker(checker, after).typeOf(key);
    }

    /** Outside its aggregates an expression may read only grouping keys, since it has one value for a whole group. */
    private Type besideAggregates(Expr expr, Scope<Type> group, Predicate<String> perRow) {
        Set<String> lost = new HashSet<>();
        Predicate<String> isLost = name -> group.find(name) == null && perRow.test(name) && lost.add(name);
        try {
            if (!subqueryMentions(expr, isLost)) {
                return new ExpressionChecker(checker, group).typeOf(expr);
            }
        } catch (CypherException failure) {
            if (!isUndefined(failure) || !Trees.mentions(expr, isLost)) {
                throw failure;
            }
        }
        throw expr.span()
                .error(
                        "AmbiguousAggregationExpression",
                        "Beside an aggregate, expected only grouping keys; name the other parts in an earlier WITH");
    }

    /** A subquery would take a variable that is out of sight for a new one of its own, and raise no error. */
    private static boolean subqueryMentions(Expr expr, Predicate<String> names) {
        if (expr instanceof Expr.Subquery) {
            return Trees.mentions(expr, names);
        }
        return !Calls.isAggregate(expr) && expr.children().stream().anyMatch(child -> subqueryMentions(child, names));
    }

    private static boolean isUndefined(CypherException failure) {
        return failure.detail().equals("UndefinedVariable");
    }
}
