package dev.catena.isolation;

import dev.catena.CatenaGraph;
import dev.catena.TransactionConflictException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;

/** A graph in this JVM, or the members of a cluster, among which the clients are spread. */
public final class Embedded extends Deployment {
    private final List<CatenaGraph> members;

    public Embedded(List<CatenaGraph> members) {
        this.members = members;
    }

    static Embedded inMemory(String isolation, int denseThreshold) {
        return new Embedded(List.of(open(isolation, denseThreshold)));
    }

    static CatenaGraph open(String isolation, int denseThreshold) {
        return CatenaGraph.open(
                new MapConfiguration(Map.of("catena.isolation", isolation, "catena.dense.threshold", denseThreshold)));
    }

    @Override
    Session begin(int client) {
        CatenaGraph transaction = members.get(client % members.size()).tx().createThreadedTx();
        return new Session() {
            @Override
            public List<Object> run(Statement statement) {
                return execute(transaction, statement);
            }

            @Override
            public boolean commit() {
                try {
                    transaction.tx().commit();
                    return true;
                } catch (TransactionConflictException conflict) {
                    return false;
                }
            }

            @Override
            public void close() {
                transaction.tx().rollback();
            }
        };
    }

    @Override
    List<Object> submit(int client, String text) {
        CatenaGraph graph = members.get(client % members.size());
        return graph.inTransaction(g -> execute(graph, new Statement(text, null)));
    }

    private static List<Object> execute(CatenaGraph graph, Statement statement) {
        if (statement.calls() != null) {
            return new ArrayList<>(statement.calls().apply(graph));
        } else if (statement.isGremlin()) {
            Object parsed = GremlinQueryParser.parse(statement.text(), new GremlinAntlrToJava(graph.traversal()));
            return new ArrayList<>(((Traversal<?, ?>) parsed).toList());
        }
        return graph.cypher(statement.text()).stream().map(Session::valuesOf).toList();
    }

    @Override
    public void close() {
        members.forEach(CatenaGraph::close);
    }
}
