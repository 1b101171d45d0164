package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.run.CsvRecords;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Variable;
import java.util.List;

/** LOAD CSV. */
final class LoadCsvClause {
    private LoadCsvClause() {}

    static void translate(Chain chain, Clause.LoadCsv load) {
        Compiler compiler = chain.compiler();
        Expression records = Located.call(
                load.span(), Purity.VOLATILE, List.of(compiler.compile(load.location())), (run, values) -> {
                    if (!(values[0] instanceof String location)) {
                        throw Errors.mismatch("a STRING as the location", values[0]);
                    }
                    return CsvRecords.open(location, run.options(), load.separator(), load.headers());
                });
        Variable record = compiler.declare(load.variable().name());
        chain.symbols().note(record, Symbols.Content.NO_ELEMENT);
        chain.add(Flow.MULTIPLIES, load.span(), new Node.Unwind(records, record, false));
    }
}
