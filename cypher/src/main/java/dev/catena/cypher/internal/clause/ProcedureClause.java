package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.check.ProcedureCall;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.procedure.Field;
import dev.catena.cypher.internal.procedure.Procedure;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.value.Values;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** CALL of a procedure. */
final class ProcedureClause {
    private ProcedureClause() {}

    /** Gives the variables yielded. */
    static Map<String, Variable> translate(Chain chain, Clause.CallProcedure clause, boolean alone) {
        ProcedureCall call = ProcedureCall.of(clause, alone, chain.shared.procedures());
        Procedure procedure = call.procedure();
        Compiler compiler = chain.compiler();
        Expression records = Located.call(
                clause.span(),
                Purity.VOLATILE,
                compiler.compileAll(call.arguments()),
                (run, values) -> invoke(procedure, run, values));
        Variable record = chain.symbols().newVariable("record");
        List<Node> nodes = new ArrayList<>(List.of(new Node.Unwind(records, record, procedure.writes())));
        Map<String, Variable> yielded = new LinkedHashMap<>();
        call.yields().forEach(yield -> {
            int position = call.positionOf(yield);
            Variable variable = compiler.declare(yield.variable().name());
            yielded.put(yield.variable().name(), variable);
            nodes.add(new Node.Project(
                    variable,
                    Located.of(
                            yield.variable().span(),
                            record,
                            outputs -> Values.fromJava(((List<?>) Objects.requireNonNull(outputs)).get(position)))));
        });
        chain.footprint().readEverything();
        if (procedure.writes()) {
            chain.footprint().writeEverything();
        }
        if (procedure.outputs().isEmpty()) {
            chain.add(Flow.PASSES, clause.span(), new Node.Apply(Node.JoinKind.UNIT, new Plan(nodes)));
        } else if (clause.optional()) {
            if (clause.where() != null) {
                nodes.add(new Node.Filter(compiler.condition(clause.where())));
            }
            chain.add(Flow.MULTIPLIES, clause.span(), new Node.Apply(Node.JoinKind.LEFT, new Plan(nodes)));
        } else {
            chain.add(Flow.MULTIPLIES, clause.span().brief(), nodes);
            chain.keep(clause.where());
        }
        return yielded;
    }

    private static Iterator<List<@Nullable Object>> invoke(Procedure procedure, Run run, @Nullable Object[] arguments) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Field input : procedure.inputs()) {
            values.add(values.size() < arguments.length ? input.accept(arguments[values.size()]) : null);
        }
        Iterator<List<@Nullable Object>> results =
                procedure.body().call(run.host().graph(), values);
        if (procedure.writes()) {
            run.noteWrite();
        }
        return results;
    }
}
