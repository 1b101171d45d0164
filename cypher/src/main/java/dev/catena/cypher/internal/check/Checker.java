package dev.catena.cypher.internal.check;

import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Listing;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Scope;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Checks a statement clause by clause. What passes can be translated. */
public final class Checker {
    /** What a query stands in. */
    private enum Place {
        STATEMENT,
        CALL,
        EXPRESSION
    }

    final Mentions mentions = new Mentions();

    private final Procedures procedures;
    private int expressionDepth;

    private Checker(Procedures procedures) {
        this.procedures = procedures;
    }

    /** Throws the first error that it finds, or else gives the names that the statement reads. */
    public static List<Mention> check(Query statement, Procedures procedures) {
        Checker checker = new Checker(procedures);
        checker.query(statement, Place.STATEMENT, part -> new Scope<>());
        return checker.mentions.inOrder();
    }

    Type subquery(Expr.Subquery subquery, Scope<Type> scope) {
        List<Clause> first = subquery.query().parts().get(0);
        if (subquery.form() == Expr.Subquery.Form.PATTERN) {
            new MatchChecker(this, scope.pin(), false).check((Clause.Match) first.get(0));
            return Type.BOOLEAN;
        } else if (subquery.form() == Expr.Subquery.Form.COMPREHENSION) {
            ExpressionChecker.perMember(
                    ((Clause.Projection) first.get(1)).items().get(0).value());
        }
        expressionDepth++;
        Map<String, Type> columns = query(subquery.query(), Place.EXPRESSION, part -> scope.pin());
        expressionDepth--;
        return switch (subquery.form()) {
            case EXISTS, PATTERN -> Type.BOOLEAN;
            case COUNT -> Type.INTEGER;
            case COLLECT, COMPREHENSION -> {
                if (columns.size() != 1) {
                    throw Faults.composition(subquery.span(), "COLLECT expected a RETURN of exactly one column");
                }
                yield columns.values().iterator().next().list();
            }
        };
    }

    private Map<String, Type> query(Query query, Place place, Function<List<Clause>, Scope<Type>> start) {
        Map<String, Type> union = null;
        boolean single = query.parts().size() == 1;
        for (List<Clause> part : query.parts()) {
            Map<String, Type> columns = part(part, place, single && place == Place.STATEMENT, start.apply(part));
            if (union == null) {
                union = new LinkedHashMap<>(columns);
            } else if (!union.keySet().equals(columns.keySet())) {
                throw last(part)
                        .span()
                        .error(
                                "DifferentColumnsInUnion",
                                "Each part of a UNION expected the columns " + union.keySet());
            }
            for (Map.Entry<String, Type> column : columns.entrySet()) {
                union.merge(column.getKey(), column.getValue(), Type::or);
            }
        }
        return union == null ? Map.of() : union;
    }

    private Map<String, Type> part(List<Clause> clauses, Place place, boolean whole, Scope<Type> start) {
        Scope<Type> scope = start;
        boolean concludes = false;
        for (Clause clause : clauses) {
            boolean ends = clause instanceof Clause.Finish || (clause instanceof Clause.Projection p && p.returns());
            if (ends && clause != last(clauses)) {
                throw Faults.composition(clause.span(), "This clause ends a query: expected WITH, as more follows");
            } else if (!(clause instanceof Clause.Projection projection)) {
                concludes = clause(clause, scope, whole, clauses.size() == 1);
                continue;
            } else if (projection.returns()) {
                return returned(projection, place, scope);
            } else {
                Map<String, Type> columns = new ProjectionChecker(this, projection, scope).check(true);
                scope = scope.cleared();
                if (place == Place.EXPRESSION) {
                    refuseShadowing(projection, scope);
                }
                columns.forEach(scope::declare);
                concludes = false;
            }
        }
        if (!concludes && place != Place.EXPRESSION) {
            throw Faults.composition(
                    last(clauses).span(), "A query cannot end with this clause: expected RETURN or a write after it");
        }
        return Map.of();
    }

    private static void refuseShadowing(Clause.Projection with, Scope<Type> outer) {
        for (Clause.Item item : with.items()) {
            if (!item.passesThrough() && outer.find(item.name()) != null) {
                throw item.value()
                        .span()
                        .error(
                                "VariableAlreadyBound",
                                "Variable `" + item.name()
                                        + "` would hide the one outside the subquery: expected a new name");
            }
        }
    }

    private Map<String, Type> returned(Clause.Projection projection, Place place, Scope<Type> scope) {
        Map<String, Type> columns = new ProjectionChecker(this, projection, scope).check(place == Place.CALL);
        if (columns.isEmpty() && place != Place.EXPRESSION) {
            throw projection.span().error("NoVariablesInScope", "RETURN * expected at least one variable in scope");
        }
        return columns;
    }

    /** Whether a query may end with the clause. */
    private boolean clause(Clause clause, Scope<Type> scope, boolean topLevel, boolean alone) {
        ExpressionChecker expressions = new ExpressionChecker(this, scope);
        if (clause instanceof Clause.Match match) {
            new MatchChecker(this, scope, true).check(match);
            return false;
        } else if (clause instanceof Clause.Unwind unwind) {
            Type list = expressions.typeOf(unwind.list());
            declare(scope, unwind.variable(), list.members());
            return false;
        } else if (clause instanceof Clause.LoadCsv load) {
            expressions.expect(load.location(), Type.STRING);
            declare(scope, load.variable(), load.headers() ? Type.MAP : Type.STRING.list());
            return false;
        } else if (clause instanceof Clause.CallProcedure call) {
            ProcedureCall resolved = ProcedureCall.of(call, topLevel && alone, procedures);
            refuseInExpression(clause, resolved.procedure().writes());
            resolved.check(expressions);
            expressions.condition(call.where());
            return (topLevel && alone) || resolved.procedure().outputs().isEmpty();
        } else if (clause instanceof Clause.Show show) {
            if (show.choice() != null && show.listing() != Listing.FUNCTIONS) {
                expressions.expect(show.choice(), Type.STRING.or(Type.LIST));
            }
            show.yields().forEach(yield -> declare(scope, yield.variable(), Type.ANY));
        } else if (clause instanceof Clause.CallSubquery call) {
            return call(call, scope, topLevel);
        } else if (UpdateChecker.isUpdate(clause)) {
            refuseInExpression(clause, true);
            new UpdateChecker(expressions).check(clause);
        }
        return true;
    }

    private boolean call(Clause.CallSubquery call, Scope<Type> scope, boolean topLevel) {
        Map<String, Type> columns = query(call.query(), Place.CALL, part -> Imports.scopeOf(call, part, scope));
        columns.forEach((name, type) -> Faults.declareNew(scope, call.span(), name, type));
        Clause.Batching batching = call.batching();
        if (batching != null) {
            if (!topLevel) {
                throw Faults.composition(call.span(), "IN TRANSACTIONS cannot stand in a subquery or in a UNION");
            }
            ProjectionChecker.count(this, batching.rows(), "OF ... ROWS");
            if (batching.status() != null) {
                declare(scope, batching.status(), Type.MAP);
            }
        }
        return columns.isEmpty();
    }

    private void refuseInExpression(Clause clause, boolean writes) {
        if (writes && expressionDepth > 0) {
            throw Faults.composition(clause.span(), "A subquery in an expression cannot write");
        }
    }

    private static void declare(Scope<Type> scope, Expr.Variable variable, Type type) {
        Faults.declareNew(scope, variable.span(), variable.name(), type);
    }

    private static Clause last(List<Clause> clauses) {
        return clauses.get(clauses.size() - 1);
    }

    Procedures procedures() {
        return procedures;
    }
}
