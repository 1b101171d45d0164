package dev.catena.benchmarks.snb.query;

import dev.catena.benchmarks.snb.data.Pools;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Parses the queries of one kind. A field starts at the margin, and indented lines continue it.
 *
 * <pre>
 * # A comment.
 * query: friends               starts a query
 * parameter: id = person       any number; see {@link ParameterGenerator}
 * sets: 25                     how many sets of parameters; 5 unless given
 * unordered: rows lists        what may come in any order; nothing unless given
 * cypher:                      and any of gremlin:, sql: and kuzu:
 *   MATCH ...
 * </pre>
 *
 * <p>Columns are compared by name. A result in Gremlin is a map of the columns, or the value of the only one.
 */
final class QueryFile {
    private static final int DEFAULT_SETS = 5;

    private final QuerySet set;
    private final Kind kind;
    private final Pools pools;
    private final long seed;

    QueryFile(QuerySet set, Kind kind, Pools pools, long seed) {
        this.set = set;
        this.kind = kind;
        this.pools = pools;
        this.seed = seed;
    }

    List<Query> parse(String content) {
        List<Query> queries = new ArrayList<>();
        for (String block :
                content.replace("\r", "").replaceAll("(?m)^#.*$", "").split("(?m)^(?=query:)", -1)) {
            if (!block.isBlank()) {
                try {
                    queries.add(query(block.strip()));
                } catch (IllegalArgumentException | DateTimeException e) {
                    String place = set.label() + "/" + kind.label() + ", at '"
                            + block.strip().lines().findFirst().orElseThrow() + "'";
                    throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
                }
            }
        }
        return queries;
    }

    private Query query(String block) {
        String name = "";
        int sets = DEFAULT_SETS;
        List<String> unordered = List.of();
        List<ParameterGenerator> generators = new ArrayList<>();
        Map<Dialect, String> texts = new EnumMap<>(Dialect.class);
        for (String field : block.split("\n(?=\\S)", -1)) {
            int colon = field.indexOf(':');
            String key = colon < 0 ? field : field.substring(0, colon);
            String value = field.substring(colon + 1).strip();
            switch (key) {
                case "query" -> name = value;
                case "sets" -> sets = Integer.parseInt(value);
                case "unordered" -> unordered = List.of(value.split("[ ,]+"));
                case "parameter" -> generators.add(ParameterGenerator.parse(value));
                case "cypher", "gremlin", "sql", "kuzu" ->
                    texts.put(Dialect.valueOf(key.toUpperCase(Locale.ROOT)), value);
                default -> throw new IllegalArgumentException("There is no field '" + key + "'");
            }
        }
        if (!name.matches("[a-z0-9-]+") || texts.isEmpty() || sets < 1) {
            throw new IllegalArgumentException("A query needs a name such as 'my-query-2', a text, and a set");
        } else if (!Set.of("rows", "lists").containsAll(unordered)) {
            throw new IllegalArgumentException("Only rows and lists can be unordered");
        }
        // Each query has a seed of its own, so that adding one changes no other.
        List<Map<String, Object>> parameters = ParameterGenerator.draw(
                generators, generators.isEmpty() ? 1 : sets, pools, seed * 31 + name.hashCode());
        texts.values().forEach(text -> checkParameters(text, parameters.get(0).keySet()));
        return new Query(set, kind, name, texts, parameters, !unordered.contains("rows"), !unordered.contains("lists"));
    }

    private static void checkParameters(String text, Set<String> declared) {
        Query.PARAMETER.matcher(text).results().forEach(use -> {
            if (!declared.contains(use.group(1))) {
                throw new IllegalArgumentException("There is no parameter " + use.group());
            }
        });
    }
}
