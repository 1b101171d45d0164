package dev.catena.cypher.internal;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.Dbms;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.internal.syntax.Statement;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** A statement with USE. Whoever runs it has chosen the graph, so what remains is to refuse a wrong choice. */
record UseQuery(TranslatedQuery query, List<Statement.GraphName> graphs) implements ForwardingQuery {

    @Override
    public StatementResult run(Graph graph, Map<String, ?> parameters, RunOptions options) {
        Dbms dbms = options.dbms();
        for (Statement.GraphName used : graphs) {
            if (dbms.isThisGraph(used.name())) {
                continue;
            }
            boolean exists = dbms.databases().stream().anyMatch(database -> database.answersTo(used.name()));
            throw exists
                    ? used.span()
                            .error(
                                    CypherException.Type.SEMANTIC_ERROR,
                                    "OtherDatabase",
                                    "This transaction is on the graph `" + dbms.graphName() + "`, and cannot use `"
                                            + used.name() + "`")
                    : used.span()
                            .error(
                                    CypherException.Type.SEMANTIC_ERROR,
                                    "DatabaseNotFound",
                                    "There is no graph `" + used.name() + "`; this one is `" + dbms.graphName() + "`");
        }
        return query.run(graph, parameters, options);
    }
}
