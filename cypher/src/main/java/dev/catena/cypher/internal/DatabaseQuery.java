package dev.catena.cypher.internal;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.Dbms;
import dev.catena.cypher.internal.run.Failures;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.syntax.DatabaseCommand;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Statement;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Values;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Transaction;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** Has the server create or drop a graph. That happens at once, and no rollback undoes it. */
record DatabaseQuery(DatabaseCommand command, Statement.Mode mode) implements TranslatedQuery {
    private static final List<String> REPORT = List.of("address", "state", "message", "success");

    DatabaseQuery {
        if (mode != Statement.Mode.RUN) {
            throw command.name().span().unsupported("A command about a database has no plan to show");
        }
    }

    @Override
    public boolean writes() {
        return true;
    }

    @Override
    public boolean commitsItself() {
        return true;
    }

    @Override
    public StatementKind kind() {
        return StatementKind.SCHEMA;
    }

    @Override
    public StatementResult run(Graph graph, Map<String, ?> parameters, RunOptions options) {
        GraphAccess access = GraphAccess.of(graph);
        Transaction open = access.openTransaction();
        if (open != null && open.hasWrites()) {
            throw Failures.refused("A database cannot be created or dropped in a transaction that has written");
        }
        Dbms dbms = options.dbms();
        String name = name(parameters);
        boolean drops = command.action() == DatabaseCommand.Action.DROP;
        boolean changed = drops
                ? dbms.dropDatabase(name)
                : dbms.createDatabase(name, command.action() == DatabaseCommand.Action.REPLACE);
        if (!changed && !command.lenient()) {
            throw command.name()
                    .span()
                    .error(
                            CypherException.Type.SEMANTIC_ERROR,
                            drops ? "DatabaseNotFound" : "ExistingDatabaseFound",
                            (drops ? "There is no graph `" : "There is already a graph `") + name + "`");
        }
        WriteCounts counts = new WriteCounts();
        if (changed) {
            counts.add(WriteCounts.Change.SYSTEM_UPDATES, 1);
            access.countChangeOutsideTransaction();
        }
        if (!command.waits()) {
            return new ListedResult(List.of(), Collections.emptyIterator(), counts, () -> {});
        }
        List<@Nullable Object> report =
                Arrays.asList(dbms.databases().get(0).address(), "CaughtUp", changed ? "done" : "nothing to do", true);
        return new ListedResult(REPORT, List.of(report).iterator(), counts, () -> {});
    }

    private String name(Map<String, ?> parameters) {
        Object name = command.name() instanceof Expr.Literal literal ? literal.value() : null;
        if (command.name() instanceof Expr.Parameter parameter) {
            if (!parameters.containsKey(parameter.name())) {
                throw parameter
                        .span()
                        .error(
                                CypherException.Type.PARAMETER_MISSING,
                                "MissingParameter",
                                "Expected a value for the parameter $" + parameter.name());
            }
            name = parameters.get(parameter.name());
        }
        if (name instanceof String text) {
            return text;
        }
        throw Errors.mismatch("a STRING as the name of a database", Values.fromJava(name));
    }
}
