package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.check.ProcedureCall;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.procedure.Field;
import dev.catena.cypher.internal.procedure.Procedure;
import dev.catena.cypher.internal.run.Batches;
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
        if (procedure.commits()) {
            Node.JoinKind kind = procedure.outputs().isEmpty()
                    ? Node.JoinKind.UNIT
                    : clause.optional() ? Node.JoinKind.LEFT : Node.JoinKind.INNER;
            chain.add(Flow.COMMITS, clause.span(), committing(chain, clause, new Node.Apply(kind, new Plan(nodes))));
            chain.keep(clause.where());
        } else if (procedure.outputs().isEmpty()) {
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
        Iterator<List<@Nullable Object>> results =
                procedure.body().call(run, Field.bind(procedure.inputs(), arguments));
        if (procedure.writes()) {
            run.noteWrite();
        }
        return results;
    }

    /** One row at a time, so that the plan goes on in the transaction that the procedure leaves open. */
    private static Node committing(Chain chain, Clause.CallProcedure clause, Node call) {
        if (chain.isInner()) {
            throw clause.span()
                    .error(
                            "InvalidClauseComposition",
                            clause.name() + " commits as it goes, so it cannot stand inside a subquery or a UNION");
        }
        return new Node.InTransactions(
                new Expression.Constant(1L),
                Plan.of(call),
                chain.symbols().newVariable("status"),
                Batches.leftTo(clause.name()));
    }
}
