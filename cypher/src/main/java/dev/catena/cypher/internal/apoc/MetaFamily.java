package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.PURE;
import static dev.catena.cypher.plugin.Mode.READ;

import dev.catena.cypher.internal.apoc.Survey.Departures;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code apoc.meta}. */
final class MetaFamily {
    private final Survey survey;
    private final List<SchemaRule> rules;

    private MetaFamily(Call call) {
        this.survey = new Survey(call, new Config(call.map(0)));
        this.rules = SchemaRule.all(call);
    }

    static void addTo(Registry registry) {
        String configured = "(config = {} :: MAP) :: ";
        registry.procedure(
                "apoc.meta.data" + configured
                        + "(label :: STRING, property :: STRING, count :: INTEGER, unique :: BOOLEAN,"
                        + " index :: BOOLEAN, existence :: BOOLEAN, type :: STRING, array :: BOOLEAN, sample :: LIST<ANY>,"
                        + " left :: INTEGER, right :: INTEGER, other :: LIST<STRING>, otherLabels :: LIST<STRING>,"
                        + " elementType :: STRING)",
                READ,
                call -> new MetaFamily(call).data().stream());
        registry.procedure(
                "apoc.meta.schema" + configured + "(value :: MAP)",
                READ,
                call -> Rows.one("value", new MetaFamily(call).schema()));
        registry.procedure(
                "apoc.meta.stats() :: (labelCount :: INTEGER, relTypeCount :: INTEGER, propertyKeyCount :: INTEGER,"
                        + " nodeCount :: INTEGER, relCount :: INTEGER, labels :: MAP, relTypes :: MAP, relTypesCount :: MAP,"
                        + " stats :: MAP)",
                READ,
                call -> Stream.of(stats(new Survey(call, new Config(Rows.row())))));
        for (String name : List.of("graph", "graphSample", "subGraph")) {
            registry.procedure(
                    "apoc.meta." + name + configured + "(nodes :: LIST<NODE>, relationships :: LIST<RELATIONSHIP>)",
                    READ,
                    call -> Stream.of(MetaGraph.of(new Survey(call, new Config(call.map(0))))));
        }
        String observed = " propertyName :: STRING, propertyTypes :: LIST<STRING>, mandatory :: BOOLEAN,"
                + " propertyObservations :: INTEGER, totalObservations :: INTEGER)";
        registry.procedure(
                "apoc.meta.nodeTypeProperties" + configured + "(nodeType :: STRING, nodeLabels :: LIST<STRING>,"
                        + observed,
                READ,
                call -> TypeProperties.of(call, Kind.VERTEX));
        registry.procedure(
                "apoc.meta.relTypeProperties" + configured + "(relType :: STRING, sourceNodeLabels :: LIST<STRING>,"
                        + " targetNodeLabels :: LIST<STRING>," + observed,
                READ,
                call -> TypeProperties.of(call, Kind.EDGE));
        registry.function(
                "apoc.meta.cypher.type(value :: ANY?) :: STRING", PURE, call -> TypeNames.full(call.orNull(0)));
        registry.function(
                "apoc.meta.cypher.isType(value :: ANY?, type :: STRING) :: BOOLEAN",
                PURE,
                call -> TypeNames.full(call.orNull(0)).equalsIgnoreCase(call.string(1)));
        registry.function("apoc.meta.cypher.types(props :: MAP) :: MAP", PURE, call -> {
            Map<String, String> types = new LinkedHashMap<>();
            call.map(0).forEach((key, value) -> types.put(key, TypeNames.full(value)));
            return types;
        });
    }

    private List<Map<String, @Nullable Object>> data() {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (String type : survey.owners(Kind.EDGE)) {
            survey.departures(type).forEach((label, from) -> {
                Map<String, @Nullable Object> facts = Rows.row(
                        "count",
                        survey.degree(label, type, Side.OUT),
                        "type",
                        "RELATIONSHIP",
                        "array",
                        from.outDegrees.getMax() > 1,
                        "left",
                        (long) from.outDegrees.getAverage(),
                        "right",
                        (long) from.inDegrees.getAverage(),
                        "other",
                        from.ends);
                rows.add(row(Kind.VERTEX, label, type, facts));
                rows.add(row(Kind.EDGE, type, label, facts));
            });
        }
        for (Kind kind : Kind.values()) {
            for (String owner : survey.owners(kind)) {
                properties(kind, owner, "index").forEach((key, facts) -> rows.add(row(kind, owner, key, facts)));
            }
        }
        rows.sort(Comparator.comparing(row -> row.get("elementType") + " " + row.get("label")));
        return rows;
    }

    private static Map<String, @Nullable Object> row(
            Kind kind, String owner, String property, Map<String, @Nullable Object> facts) {
        Map<String, @Nullable Object> row = Rows.row(
                "label", owner, "property", property, "elementType", kind == Kind.VERTEX ? "node" : "relationship");
        row.putAll(Rows.row("count", 0, "unique", false, "index", false, "existence", false, "left", 0, "right", 0));
        row.putAll(Rows.row("other", List.of(), "otherLabels", List.of()));
        row.putAll(facts);
        return row;
    }

    /** @param indexed what to call the entry that says whether a key has an index */
    private Map<String, Map<String, @Nullable Object>> properties(Kind kind, String owner, String indexed) {
        Map<String, Map<String, @Nullable Object>> properties = new LinkedHashMap<>();
        survey.examples(kind, owner).forEach((key, value) -> {
            List<SchemaRule> own =
                    rules.stream().filter(rule -> rule.covers(kind, owner, key)).toList();
            properties.put(
                    key,
                    Rows.row(
                            "type",
                            TypeNames.brief(value),
                            "array",
                            value instanceof List,
                            indexed,
                            own.stream().anyMatch(rule -> !rule.constraint()),
                            "unique",
                            own.stream()
                                    .anyMatch(rule ->
                                            rule.isUnique() && rule.keys().size() == 1),
                            "existence",
                            own.stream().anyMatch(SchemaRule::requiresExistence)));
        });
        return properties;
    }

    private Map<String, Object> schema() {
        Map<String, Object> schema = new LinkedHashMap<>();
        Map<String, Map<String, Object>> relationships = new HashMap<>();
        List<String> labels = survey.owners(Kind.VERTEX);
        for (String type : survey.owners(Kind.EDGE)) {
            Object properties = properties(Kind.EDGE, type, "indexed");
            Map<String, Departures> departures = survey.departures(type);
            for (String label : labels) {
                Departures from = departures.get(label);
                Collection<String> others = from != null
                        ? from.ends
                        : departures.entrySet().stream()
                                .filter(start -> start.getValue().ends.contains(label))
                                .map(Map.Entry::getKey)
                                .toList();
                if (from != null || !others.isEmpty()) {
                    relationships
                            .computeIfAbsent(label, absent -> new LinkedHashMap<>())
                            .put(
                                    type,
                                    Rows.row(
                                            "direction",
                                            from != null ? "out" : "in",
                                            "count",
                                            survey.degree(label, type, from != null ? Side.OUT : Side.IN),
                                            "labels",
                                            others,
                                            "properties",
                                            properties));
                }
            }
            schema.put(
                    labels.contains(type) ? type + " (RELATIONSHIP)" : type,
                    Rows.row("type", "relationship", "count", survey.count(Kind.EDGE, type), "properties", properties));
        }
        for (String label : labels) {
            List<String> beside = survey.sample(Kind.VERTEX, label)
                    .mapToObj(survey::labelsOf)
                    .flatMap(List::stream)
                    .filter(other -> !other.equals(label))
                    .distinct()
                    .sorted()
                    .toList();
            schema.put(
                    label,
                    Rows.row(
                            "type",
                            "node",
                            "count",
                            survey.count(Kind.VERTEX, label),
                            "labels",
                            beside,
                            "properties",
                            properties(Kind.VERTEX, label, "indexed"),
                            "relationships",
                            relationships.getOrDefault(label, Map.of())));
        }
        return schema;
    }

    private static Map<String, @Nullable Object> stats(Survey survey) {
        Map<String, Long> labels = new LinkedHashMap<>();
        Map<String, Long> types = new LinkedHashMap<>();
        Map<String, Long> patterns = new LinkedHashMap<>();
        survey.owners(Kind.VERTEX).forEach(label -> labels.put(label, survey.count(Kind.VERTEX, label)));
        for (String type : survey.owners(Kind.EDGE)) {
            types.put(type, survey.count(Kind.EDGE, type));
            patterns.put("()-[:" + type + "]->()", survey.count(Kind.EDGE, type));
            for (String label : labels.keySet()) {
                patterns.put("(:" + label + ")-[:" + type + "]->()", survey.degree(label, type, Side.OUT));
                patterns.put("()-[:" + type + "]->(:" + label + ")", survey.degree(label, type, Side.IN));
            }
        }
        patterns.values().removeIf(count -> count == 0);
        Map<String, @Nullable Object> stats = Rows.row(
                "labelCount",
                labels.size(),
                "relTypeCount",
                types.size(),
                "propertyKeyCount",
                survey.keysInUse().size(),
                "nodeCount",
                survey.view.count(Kind.VERTEX, GraphView.ANY),
                "relCount",
                survey.view.count(Kind.EDGE, GraphView.ANY),
                "labels",
                labels,
                "relTypes",
                patterns);
        Map<String, @Nullable Object> row = Rows.row("relTypesCount", types, "stats", stats);
        row.putAll(stats);
        return row;
    }
}
