package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.READ;
import static dev.catena.cypher.plugin.Mode.WRITE;

import dev.catena.CypherResult;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code apoc.cypher} and the conditionals, which run statements given as text. Each parameter is a variable too. */
final class CypherFamily {
    private CypherFamily() {}

    static void addTo(Registry registry) {
        String given = "(statement :: STRING, params :: MAP?)";
        String yields = " :: (value :: MAP)";
        Registry.ProcedureBody run = call -> values(call, call.string(0), 1);
        registry.procedure("apoc.cypher.run" + given + yields, READ, run);
        registry.procedure("apoc.cypher.doIt" + given + yields, WRITE, run);
        registry.procedure("apoc.cypher.runWrite" + given + yields, WRITE, run);
        registry.function(
                "apoc.cypher.runFirstColumnSingle" + given + " :: ANY", READ, call -> firstColumn(call, false));
        registry.function(
                "apoc.cypher.runFirstColumnMany" + given + " :: LIST<ANY>", READ, call -> firstColumn(call, true));
        registry.function(
                "apoc.cypher.runFirstColumn(statement :: STRING, params :: MAP?, expectMultipleValues = true :: BOOLEAN) :: ANY",
                READ,
                call -> firstColumn(call, call.bool(2)));
        String otherwise = ", elseQuery = '' :: STRING, params = {} :: MAP)" + yields;
        Map.of("apoc.", READ, "apoc.do.", WRITE).forEach((prefix, mode) -> {
            registry.procedure(
                    prefix + "when(condition :: BOOLEAN?, ifQuery :: STRING" + otherwise,
                    mode,
                    call -> values(call, call.string(call.orNull(0) != null && call.bool(0) ? 1 : 2), 3));
            registry.procedure(
                    prefix + "case(conditionals :: LIST<ANY>" + otherwise, mode, call -> values(call, chosen(call), 2));
        });
    }

    /** The clause that gives each name the value of an expression, such as a parameter; nothing for no names. */
    static String declaring(Collection<String> names, String prefix) {
        return names.isEmpty()
                ? ""
                : names.stream()
                        .map(name -> prefix + Names.quoted(name) + " AS " + Names.quoted(name))
                        .collect(Collectors.joining(", ", "WITH ", " "));
    }

    private static CypherResult run(Call call, String statement, int parametersIndex) {
        Map<String, @Nullable Object> parameters =
                call.orNull(parametersIndex) == null ? Rows.row() : call.map(parametersIndex);
        return call.cypher(declaring(parameters.keySet(), "$") + statement, parameters);
    }

    /** A statement that is empty, or returns nothing, gives one empty map, so that the caller's row goes on. */
    private static Stream<Map<String, @Nullable Object>> values(Call call, String statement, int parametersIndex) {
        if (statement.isBlank()) {
            return Rows.one("value", Map.of());
        }
        CypherResult result = run(call, statement, parametersIndex);
        return Rows.column(
                "value", result.columns().isEmpty() ? Stream.of(Map.of()).onClose(result::close) : result.stream());
    }

    private static @Nullable Object firstColumn(Call call, boolean all) {
        try (CypherResult result = run(call, call.string(0), 1)) {
            if (all) {
                return result.toList().stream()
                        .map(row -> row.get(result.columns().get(0)))
                        .toList();
            }
            return result.hasNext() ? result.next().get(result.columns().get(0)) : null;
        }
    }

    private static String chosen(Call call) {
        List<?> pairs = call.list(0);
        if (pairs.size() % 2 != 0) {
            throw Errors.argument(
                    "Expected a statement after each condition, but the list has " + pairs.size() + " members");
        }
        for (int index = 0; index < pairs.size(); index += 2) {
            if (pairs.get(index) != null && !(pairs.get(index) instanceof Boolean)) {
                throw Errors.mismatch("a BOOLEAN as a condition", pairs.get(index));
            } else if (!(pairs.get(index + 1) instanceof String statement)) {
                throw Errors.mismatch("a STRING as a statement", pairs.get(index + 1));
            } else if (Boolean.TRUE.equals(pairs.get(index))) {
                return statement;
            }
        }
        return call.string(1);
    }
}
