package dev.catena.cypher.internal.check;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.procedure.Field;
import dev.catena.cypher.internal.procedure.Procedure;
import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.internal.settings.Spelling;
import java.util.List;
import java.util.Map;

/** A call with its procedure found, and with the arguments and outputs that it leaves unsaid written out. */
public record ProcedureCall(Procedure procedure, List<Expr> arguments, List<Clause.Yield> yields) {
    /** @param alone whether the call is the whole statement */
    public static ProcedureCall of(Clause.CallProcedure call, boolean alone, Procedures procedures) {
        Span span = call.span();
        Map<String, Procedure> known = procedures.all();
        Procedure procedure = known.get(call.name());
        if (procedure == null) {
            throw span.error(
                    CypherException.Type.PROCEDURE_ERROR,
                    "ProcedureNotFound",
                    "There is no procedure '" + call.name() + "'; the nearest is "
                            + Spelling.nearest(call.name(), known.keySet()));
        }
        List<Field> required =
                procedure.inputs().stream().filter(field -> !field.optional()).toList();
        if (!alone && call.arguments() == null && !required.isEmpty()) {
            throw span.error("InvalidArgumentPassingMode", "Inside a query, expected arguments in parentheses");
        } else if (!alone && call.outputs() == Clause.Outputs.STAR) {
            throw span.unexpected("Inside a query, expected the names of the outputs after YIELD");
        }
        List<Expr> arguments = call.arguments() != null
                ? call.arguments()
                : required.stream()
                        .<Expr>map(field -> new Expr.Parameter(span, field.name()))
                        .toList();
        if (arguments.size() < required.size()
                || arguments.size() > procedure.inputs().size()) {
            throw Faults.argumentCount(
                    span, call.name(), required.size(), procedure.inputs().size(), arguments.size());
        }
        boolean all = call.outputs() == Clause.Outputs.LISTING || (alone && call.outputs() != Clause.Outputs.NAMED);
        List<Clause.Yield> yields = all
                ? procedure.outputs().stream()
                        .map(field -> new Clause.Yield(field.name(), new Expr.Variable(span, field.name())))
                        .toList()
                : call.yields();
        return new ProcedureCall(procedure, arguments, yields);
    }

    /** Where among the procedure's outputs a yield's field is. */
    public int positionOf(Clause.Yield yield) {
        List<String> names = procedure.outputs().stream().map(Field::name).toList();
        if (!names.contains(yield.field())) {
            throw yield.variable()
                    .span()
                    .error("UndefinedVariable", "No output is named `" + yield.field() + "`: expected one of " + names);
        }
        return names.indexOf(yield.field());
    }

    void check(ExpressionChecker expressions) {
        for (int index = 0; index < arguments.size(); index++) {
            expressions.expect(
                    arguments.get(index), Type.of(procedure.inputs().get(index).types()));
        }
        for (Clause.Yield yield : yields) {
            Type type = Type.named(procedure.outputs().get(positionOf(yield)).type());
            Faults.declareNew(
                    expressions.scope(),
                    yield.variable().span(),
                    yield.variable().name(),
                    type);
        }
    }
}
