package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.READ;
import static dev.catena.cypher.plugin.Mode.WRITE;

import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Equivalence;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code apoc.schema}. */
final class SchemaFamily {
    private SchemaFamily() {}

    static void addTo(Registry registry) {
        registry.procedure(
                "apoc.schema.nodes(config = {} :: MAP) :: (name :: STRING, label :: ANY, properties :: LIST<STRING>,"
                        + " status :: STRING, type :: STRING, failure :: STRING, populationProgress :: FLOAT, size :: INTEGER,"
                        + " valuesSelectivity :: FLOAT, userDescription :: STRING)",
                READ,
                call -> rules(call, Kind.VERTEX, "labels", "excludeLabels").map(rule -> describe(call, rule)));
        registry.procedure(
                "apoc.schema.relationships(config = {} :: MAP) :: (name :: STRING, type :: STRING,"
                        + " properties :: LIST<STRING>, status :: STRING, relationshipType :: ANY)",
                READ,
                call -> rules(call, Kind.EDGE, "relationships", "excludeRelationships")
                        .map(rule -> Rows.row(
                                "name",
                                rule.pattern(),
                                "type",
                                rule.type(),
                                "properties",
                                rule.keys(),
                                "status",
                                rule.state(),
                                "relationshipType",
                                rule.subject())));
        registry.procedure(
                "apoc.schema.assert(indexes :: MAP?, constraints :: MAP?, dropExisting = true :: BOOLEAN)"
                        + " :: (label :: ANY, key :: STRING, keys :: LIST<STRING>, unique :: BOOLEAN, action :: STRING)",
                WRITE,
                SchemaFamily::assertRules);
        registry.procedure(
                "apoc.schema.properties.distinct(label :: STRING, key :: STRING) :: (value :: LIST<ANY>)",
                READ,
                call -> call
                        .cypher(
                                "MATCH (n:" + Names.quoted(call.get(0)) + ") RETURN collect(DISTINCT n."
                                        + Names.quoted(call.get(1)) + ") AS value",
                                Map.of())
                        .stream());
        Map.of("node", Kind.VERTEX, "relationship", Kind.EDGE)
                .forEach((noun, kind) -> Map.of("index", false, "constraint", true)
                        .forEach((what, constraint) -> registry.function(
                                "apoc.schema." + noun + "." + what
                                        + "Exists(name :: STRING, propertyName :: LIST<STRING>) :: BOOLEAN",
                                READ,
                                call -> SchemaRule.all(call).stream()
                                        .anyMatch(rule -> rule.kind() == kind
                                                && rule.constraint() == constraint
                                                && rule.owner().equals(call.string(0))
                                                && rule.keys().equals(call.list(1))))));
    }

    private static Stream<SchemaRule> rules(Call call, Kind kind, String includes, String excludes) {
        List<?> included = new Config(call.map(0)).list(includes);
        List<?> excluded = new Config(call.map(0)).list(excludes);
        return SchemaRule.all(call).stream()
                .filter(rule -> rule.kind() == kind
                        && rule.owner().equals(rule.owners().get(0))
                        && (included.isEmpty() || !Collections.disjoint(included, rule.owners()))
                        && Collections.disjoint(excluded, rule.owners()));
    }

    private static Map<String, @Nullable Object> describe(Call call, SchemaRule rule) {
        Survey survey = new Survey(call, new Config(Rows.row()));
        long size = rule.constraint() || rule.type().equals("FULLTEXT")
                ? 0
                : rule.keys().stream()
                        .mapToLong(key -> survey.countWithKey(Kind.VERTEX, rule.owner(), key))
                        .min()
                        .orElse(0);
        return Rows.row(
                "name",
                rule.pattern(),
                "label",
                rule.subject(),
                "properties",
                rule.keys(),
                "status",
                rule.state(),
                "type",
                rule.type(),
                "failure",
                "NO FAILURE",
                "populationProgress",
                rule.state().equals("ONLINE") ? 100 : 0,
                "size",
                size,
                "valuesSelectivity",
                rule.constraint() ? 0 : rule.owned() || size == 0 ? 1 : selectivity(call, survey, rule, size),
                "userDescription",
                (rule.constraint() ? "Constraint " : "Index ") + rule.name() + " on " + rule.pattern());
    }

    /** Distinct values for each entry, by Haas and Stokes's estimator, which is exact when the sample is everything. */
    private static double selectivity(Call call, Survey survey, SchemaRule rule, long size) {
        Map<Object, Long> seen = survey.sample(Kind.VERTEX, rule.owner())
                .mapToObj(node -> rule.keys().stream()
                        .map(key -> Entities.property(Elements.at(call, Kind.VERTEX, node), key))
                        .toList())
                .filter(values -> !values.contains(null))
                .collect(Collectors.groupingBy(Equivalence::key, Collectors.counting()));
        double sampled = seen.values().stream().mapToLong(Long::longValue).sum();
        double once = seen.values().stream().filter(count -> count == 1).count();
        return seen.isEmpty() ? 1 : sampled * seen.size() / (sampled - once + once * sampled / size) / size;
    }

    private record Wanted(String label, List<String> keys, boolean constraint) {
        Map<String, @Nullable Object> row(boolean unique, String action) {
            return Rows.row(
                    "label",
                    label,
                    "key",
                    keys.size() == 1 ? keys.get(0) : null,
                    "keys",
                    keys,
                    "unique",
                    unique,
                    "action",
                    action);
        }

        String creation() {
            String properties =
                    keys.stream().map(key -> "n." + Names.quoted(key)).collect(Collectors.joining(", ", "(", ")"));
            String pattern = " FOR (n:" + Names.quoted(label) + ") ";
            return constraint
                    ? "CREATE CONSTRAINT" + pattern + "REQUIRE " + properties
                            + (keys.size() == 1 ? " IS UNIQUE" : " IS NODE KEY")
                    : "CREATE INDEX" + pattern + "ON " + properties;
        }
    }

    private static Stream<Map<String, @Nullable Object>> assertRules(Call call) {
        Set<Wanted> missing = new LinkedHashSet<>();
        for (int argument = 0; argument < 2; argument++) {
            Config byLabel = new Config(call.orNull(argument) == null ? Rows.row() : call.map(argument));
            for (String label : byLabel.entries().keySet()) {
                for (Object keys : byLabel.list(label)) {
                    missing.add(new Wanted(
                            label,
                            keys instanceof List<?> several ? Names.all(several) : List.of(Names.of(keys)),
                            argument == 1));
                }
            }
        }
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        // As in APOC, vector indexes and those of several labels stay, since no argument could ask for them.
        for (SchemaRule rule : SchemaRule.all(call).stream()
                .filter(rule -> !rule.owned()
                        && rule.owners().size() == 1
                        && !rule.type().equals("VECTOR"))
                .toList()) {
            Wanted found = new Wanted(rule.owner(), rule.keys(), rule.constraint());
            if (rule.kind() == Kind.VERTEX
                    && (rule.isUnique() || rule.type().equals("RANGE"))
                    && missing.remove(found)) {
                rows.add(found.row(rule.isUnique(), "KEPT"));
            } else if (call.bool(2)) {
                call.cypher(
                                (rule.constraint() ? "DROP CONSTRAINT " : "DROP INDEX ") + Names.quoted(rule.name())
                                        + " IF EXISTS",
                                Map.of())
                        .close();
                rows.add(found.row(rule.isUnique(), "DROPPED"));
            }
        }
        for (Wanted wanted : missing) {
            call.cypher(wanted.creation(), Map.of()).close();
            rows.add(wanted.row(wanted.constraint, "CREATED"));
        }
        return rows.stream();
    }
}
