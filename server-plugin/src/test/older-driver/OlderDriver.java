import static org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource.traversal;

import java.time.LocalDate;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.Gremlin;

/** An application of TinkerPop 3.7, compiled against those jars when it is run. Its argument is the server's port. */
public final class OlderDriver {
    public static void main(String[] arguments) throws Exception {
        for (String format : List.of("GRAPHBINARY_V1", "GRAPHSON_V3")) {
            Cluster cluster = Cluster.build("localhost")
                    .port(Integer.parseInt(arguments[0]))
                    .serializer(format)
                    .create();
            GraphTraversalSource g = traversal().withRemote(DriverRemoteConnection.using(cluster));
            String label = "Older" + format;
            traversals(g, label);
            transactions(g, cluster, label + "Tx");
            System.out.println(Gremlin.version() + " " + format + " passed");
        }
        System.exit(0);
    }

    private static void traversals(GraphTraversalSource g, String label) {
        LocalDate born = LocalDate.of(1815, 12, 10);
        g.addV(label).property("n", 1).property("born", born).as("a")
                .addV(label).property("n", 2).addE("TO").from("a").iterate();
        Vertex first = g.V().has(label, "n", 1).next();
        expect(born, first.value("born"));
        expect(List.of(2), g.V(first).out().values("n").toList());
        expect(List.of(1, 2), g.V().hasLabel(label).store("x").by("n").cap("x").unfold().order().toList());
        expect(2L, g.V().hasLabel(label).aggregate(Scope.local, "x").cap("x").unfold().count().next());
        expect(2L, g.V().hasLabel(label).aggregate(Scope.global, "x").cap("x").unfold().count().next());
        expect(List.of(2), g.V().hasLabel(label).has("n", __.is(P.gt(1))).values("n").toList());
        SubgraphStrategy twos = SubgraphStrategy.build().vertices(__.has("n", 2)).create();
        expect(1L, g.with("evaluationTimeout", 60_000L).withStrategies(twos).V().hasLabel(label).count().next());
        expect(Map.of("n", 2L), g.call("cypher").with("query", "MATCH (a:" + label + ") RETURN count(a) AS n").next());

        String dated = label + "At";
        g.call("cypher").with("query", "CREATE (:" + dated + " {at: datetime('1970-01-01T00:00:01Z')})").iterate();
        g.addV(dated).property("at", new Date(1000)).iterate();
        expect(2L, g.V().has(dated, "at", new Date(1000)).count().next());
        expect(2L, g.V().has(dated, "at", P.gt(new Date(999))).count().next());
    }

    private static void transactions(GraphTraversalSource g, Cluster cluster, String label) throws Exception {
        Transaction kept = g.tx();
        kept.<GraphTraversalSource>begin().addV(label).iterate();
        expect(0L, g.V().hasLabel(label).count().next());
        kept.commit();
        Transaction undone = g.tx();
        undone.<GraphTraversalSource>begin().addV(label).iterate();
        undone.rollback();
        Client session = cluster.connect(label);
        session.submit("g.addV(label1)", Map.of("label1", label)).all().get();
        session.submit("g.tx().commit()").all().get();
        session.close();
        expect(2L, cluster.connect().submit("g.V().hasLabel('" + label + "').count()").one().getLong());
    }

    private static void expect(Object expected, Object found) {
        if (!Objects.equals(expected, found)) {
            System.out.println("Expected " + expected + " but found " + found);
            System.exit(1);
        }
    }
}
