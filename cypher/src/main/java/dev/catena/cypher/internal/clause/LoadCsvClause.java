package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.run.CsvRecords;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Variable;
import java.util.List;
import java.util.regex.Pattern;

/** LOAD CSV. */
final class LoadCsvClause {
    /** Most statements never ask where a record is from, and their rows need not carry that. */
    private static final Pattern MAY_ASK_FOR_LINE = Pattern.compile("(?i)(?:linenumber|file)`?\\s*[(/]");

    private LoadCsvClause() {}

    static void translate(Chain chain, Clause.LoadCsv load) {
        Compiler compiler = chain.compiler();
        boolean placed = MAY_ASK_FOR_LINE.matcher(load.span().source()).find();
        Expression records = Located.call(
                load.span(), Purity.VOLATILE, List.of(compiler.compile(load.location())), (run, values) -> {
                    if (!(values[0] instanceof String location)) {
                        throw Errors.mismatch("a STRING as the location", values[0]);
                    }
                    CsvRecords file = CsvRecords.open(location, run, load.separator(), load.headers());
                    return placed ? file.withPlaces() : file;
                });
        Variable record = compiler.declare(load.variable().name());
        chain.symbols().note(record, Symbols.Content.NO_ELEMENT);
        if (!placed) {
            chain.add(Flow.MULTIPLIES, load.span(), new Node.Unwind(records, record, false));
            return;
        }
        Variable line = chain.symbols().newVariable("line");
        Expression fields = Located.of(load.span(), line, value -> Operators.property(value, "record"));
        chain.add(
                Flow.MULTIPLIES,
                load.span().brief(),
                List.of(new Node.Unwind(records, line, false), new Node.Project(record, fields)));
        chain.setCsvLine(line);
    }
}
