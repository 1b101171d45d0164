package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Symbols.Content;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.run.CsvRecords;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.step.Rows;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.value.Errors;

/** LOAD CSV. */
final class LoadCsvClause {
    private LoadCsvClause() {}

    static void translate(Chain chain, Clause.LoadCsv load) {
        Compiler compiler = chain.compiler();
        Evaluator location = compiler.compile(load.location());
        Variable record = compiler.declare(load.variable().name());
        chain.symbols().note(record, Content.NO_ELEMENT);
        int slot = record.slot();
        chain.expand(load.span(), row -> {
            Object value = location.evaluate(row);
            if (!(value instanceof String text)) {
                throw Errors.mismatch("a STRING as the location", value);
            }
            CsvRecords records = CsvRecords.open(text, Run.of(row).options(), load.separator(), load.headers());
            return Rows.of(records, fields -> UnwindClause.with(row, slot, fields));
        });
    }
}
