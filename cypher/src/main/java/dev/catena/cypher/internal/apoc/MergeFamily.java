package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.WRITE;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code apoc.merge}. Each runs a MERGE, and so uses indexes and is as safe as that beside other writers. */
final class MergeFamily {
    private MergeFamily() {}

    static void addTo(Registry registry) {
        // Every procedure that writes is eager here.
        for (String variant : List.of("", ".eager")) {
            registry.procedure(
                    "apoc.merge.node" + variant
                            + "(labels :: LIST<STRING>?, identProps :: MAP, onCreateProps = {} :: MAP, onMatchProps = {} :: MAP) :: (node :: NODE)",
                    WRITE,
                    MergeFamily::node);
            registry.procedure(
                    "apoc.merge.relationship" + variant
                            + "(startNode :: NODE, relType :: STRING, identProps :: MAP?, onCreateProps :: MAP?, endNode :: NODE, onMatchProps = {} :: MAP) :: (rel :: RELATIONSHIP)",
                    WRITE,
                    MergeFamily::relationship);
        }
    }

    private static Stream<Map<String, @Nullable Object>> node(Call call) {
        if (call.map(1).isEmpty()) {
            throw Errors.argument("apoc.merge.node needs at least one identifying property");
        }
        Map<String, @Nullable Object> parameters = Rows.row("created", call.get(2), "matched", call.get(3));
        String labels = call.orNull(0) == null
                ? ""
                : call.list(0).stream().map(label -> ":" + Names.quoted(label)).collect(Collectors.joining());
        return call
                .cypher(
                        "MERGE (node" + labels + identity(call.map(1), parameters)
                                + ") ON CREATE SET node += $created ON MATCH SET node += $matched RETURN node",
                        parameters)
                .stream();
    }

    private static Stream<Map<String, @Nullable Object>> relationship(Call call) {
        Map<String, @Nullable Object> parameters = Rows.row(
                "from",
                call.get(0),
                "to",
                call.get(4),
                "created",
                Objects.requireNonNullElse(call.orNull(3), Map.of()),
                "matched",
                call.get(5));
        String pattern =
                Names.quoted(call.get(1)) + identity(call.orNull(2) == null ? Map.of() : call.map(2), parameters);
        return call
                .cypher(
                        "WITH $from AS a, $to AS b MERGE (a)-[rel:" + pattern
                                + "]->(b) ON CREATE SET rel += $created ON MATCH SET rel += $matched RETURN rel",
                        parameters)
                .stream();
    }

    /** The map of a pattern, whose values it adds to the parameters. */
    private static String identity(
            Map<String, ? extends @Nullable Object> properties, Map<String, @Nullable Object> parameters) {
        StringJoiner entries = new StringJoiner(", ", " {", "}");
        properties.forEach((key, value) -> {
            String parameter = "p" + parameters.size();
            parameters.put(parameter, value);
            entries.add(Names.quoted(key) + ": $" + parameter);
        });
        return entries.toString();
    }
}
