package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.check.ProcedureCall;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.procedure.Field;
import dev.catena.cypher.internal.procedure.Procedure;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.step.Rows;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.value.Values;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** CALL of a procedure. */
final class ProcedureClause {
    private ProcedureClause() {}

    /** Gives the variables yielded. */
    static Map<String, Variable> translate(Chain chain, Clause.CallProcedure clause, boolean alone) {
        ProcedureCall call = ProcedureCall.of(clause, alone, chain.shared.procedures());
        Procedure procedure = call.procedure();
        Compiler compiler = chain.compiler();
        Evaluator[] arguments = compiler.compileAll(call.arguments());
        Map<String, Variable> yielded = new LinkedHashMap<>();
        call.yields()
                .forEach(yield -> yielded.put(
                        yield.variable().name(),
                        compiler.declare(yield.variable().name())));
        int[] positions = call.yields().stream().mapToInt(call::positionOf).toArray();
        int[] slots = yielded.values().stream().mapToInt(Variable::slot).toArray();
        chain.footprint().readEverything();
        if (procedure.writes()) {
            chain.footprint().writeEverything();
        }
        Function<Object[], Rows> results = row -> Rows.of(invoke(procedure, arguments, row), outputs -> {
            Object[] next = row.clone();
            for (int index = 0; index < slots.length; index++) {
                next[slots[index]] = Values.fromJava(outputs.get(positions[index]));
            }
            return next;
        });
        if (procedure.outputs().isEmpty()) {
            chain.apply(clause.span(), row -> results.apply(row).drain());
        } else if (clause.optional()) {
            Evaluator where = clause.where() == null ? row -> true : compiler.condition(clause.where());
            chain.expand(clause.span(), row -> results.apply(row).filter(where).thenOrElse(next -> next, row));
        } else {
            chain.expand(clause.span(), results);
            chain.keep(clause.where());
        }
        return yielded;
    }

    private static Iterator<List<@Nullable Object>> invoke(Procedure procedure, Evaluator[] arguments, Object[] row) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Field input : procedure.inputs()) {
            values.add(values.size() < arguments.length ? input.accept(arguments[values.size()].evaluate(row)) : null);
        }
        Iterator<List<@Nullable Object>> results =
                procedure.body().call(Run.of(row).host().graph(), values);
        if (procedure.writes()) {
            Run.of(row).noteWrite();
        }
        return results;
    }
}
