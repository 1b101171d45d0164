import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.opencypher.gremlin.client.CypherGremlinClient;

/** An application of cypher-for-gremlin's client. Its argument is the server's port. */
public final class CypherClient {
    private static final String ENDLESS = "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN sum(a % b)";

    public static void main(String[] arguments) {
        int exit = 1;
        try {
            for (String format : List.of("GRAPHBINARY_V1D0", "GRAPHSON_V3D0")) {
                Cluster cluster = Cluster.build("localhost")
                        .port(Integer.parseInt(arguments[0]))
                        .serializer(format)
                        .create();
                check(CypherGremlinClient.plugin(cluster.connect()), format);
                System.out.println(format + " passed");
            }
            exit = 0;
        } catch (RuntimeException | Error e) {
            e.printStackTrace();
        }
        System.exit(exit);
    }

    private static void check(CypherGremlinClient cypher, String name) {
        String create = "CREATE p = (a:Cfg {name: $name})-[r:TO {w: 2}]->(b:Cfg) RETURN a, r, p";
        Map<String, Object> row = cypher.submit(create, Map.of("name", name)).all().get(0);
        Map<?, ?> node = (Map<?, ?>) row.get("a");
        Map<?, ?> edge = (Map<?, ?>) row.get("r");
        List<?> path = (List<?>) row.get("p");
        Object end = ((Map<?, ?>) path.get(2)).get("_id");
        expect(Map.of("_type", "node", "_id", node.get("_id"), "_label", "Cfg", "name", name), node);
        expect(
                Map.of("_type", "relationship", "_id", edge.get("_id"), "_label", "TO", "w", 2L,
                        "_outV", node.get("_id"), "_inV", end),
                edge);
        expect(List.of(node, edge), path.subList(0, 2));
        expect(
                List.of(Map.of("n", 1L)),
                cypher.submit("MATCH (a:Cfg {name: $name}) RETURN count(a) AS n", Map.of("name", name)).all());
        expect(Set.of("translation", "options"), cypher.submit("EXPLAIN MATCH (a:Cfg) RETURN a").all().get(0).keySet());
        expectFailure("nobody", () -> cypher.submit("RETURN nobody").all());
        expectFailure(
                "100 ms", () -> cypher.statement(ENDLESS).withTimeout(100, TimeUnit.MILLISECONDS).submit().join().all());
    }

    private static void expect(Object expected, Object found) {
        if (!Objects.equals(expected, found)) {
            throw new AssertionError("Expected " + expected + " but found " + found);
        }
    }

    private static void expectFailure(String words, Runnable query) {
        try {
            query.run();
        } catch (RuntimeException e) {
            if (e.toString().contains(words)) {
                return;
            }
            throw e;
        }
        throw new AssertionError("Expected a failure about " + words);
    }
}
