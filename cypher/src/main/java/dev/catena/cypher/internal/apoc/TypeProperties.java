package dev.catena.cypher.internal.apoc;

import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.plugin.Call;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys and the types of values in a sample, for each set of labels, or each type with the labels at its ends. */
final class TypeProperties {
    private static final class Tally {
        long seen;
        final Map<String, Long> counts = new TreeMap<>();
        final Map<String, Set<String>> types = new HashMap<>();
    }

    private TypeProperties() {}

    static Stream<Map<String, @Nullable Object>> of(Call call, Kind kind) {
        Survey survey = new Survey(call, new Config(call.map(0)));
        Map<Map<String, @Nullable Object>, Tally> tallies = new LinkedHashMap<>();
        for (String owner : survey.owners(kind)) {
            survey.sample(kind, owner).forEach(ref -> {
                Map<String, @Nullable Object> group = groupOf(survey, kind, owner, ref);
                if (group != null) {
                    Tally tally = tallies.computeIfAbsent(group, absent -> new Tally());
                    tally.seen++;
                    Entities.properties(Elements.at(call, kind, ref)).forEach((key, value) -> {
                        tally.counts.merge(key, 1L, Long::sum);
                        tally.types
                                .computeIfAbsent(key, absent -> new TreeSet<>())
                                .add(TypeNames.stored(value));
                    });
                }
            });
        }
        List<SchemaRule> required = SchemaRule.all(call).stream()
                .filter(SchemaRule::requiresExistence)
                .toList();
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        tallies.forEach((group, tally) -> {
            for (String key : tally.counts.isEmpty() ? Collections.<String>singleton(null) : tally.counts.keySet()) {
                Map<String, @Nullable Object> row = new LinkedHashMap<>(group);
                String name = String.valueOf(group.get(kind == Kind.VERTEX ? "nodeType" : "relType"));
                boolean mandatory = key != null
                        && required.stream()
                                .anyMatch(rule -> rule.covers(kind, rule.owner(), key)
                                        && name.contains(":" + Names.quoted(rule.owner())));
                row.putAll(Rows.row(
                        "propertyName",
                        key,
                        "propertyTypes",
                        tally.types.get(key),
                        "mandatory",
                        mandatory,
                        "propertyObservations",
                        key == null ? (Object) 0L : tally.counts.get(key),
                        "totalObservations",
                        tally.seen));
                rows.add(row);
            }
        });
        return rows.stream();
    }

    /** Null for a node that is counted under another of its labels. */
    private static @Nullable Map<String, @Nullable Object> groupOf(Survey survey, Kind kind, String owner, long ref) {
        if (kind == Kind.EDGE) {
            return Rows.row(
                    "relType",
                    ":" + Names.quoted(owner),
                    "sourceNodeLabels",
                    labels(survey, survey.view.source(ref)),
                    "targetNodeLabels",
                    labels(survey, survey.view.target(ref)));
        }
        // The rarest label's sample is the likeliest to hold a node like this one.
        String rarest = survey.labelsOf(ref).stream()
                .min(Comparator.<String>comparingLong(label -> survey.count(kind, label))
                        .thenComparing(Comparator.naturalOrder()))
                .orElse(owner);
        List<String> labels = labels(survey, ref);
        return rarest.equals(owner)
                ? Rows.row(
                        "nodeType",
                        labels.stream().map(label -> ":" + Names.quoted(label)).collect(Collectors.joining()),
                        "nodeLabels",
                        labels)
                : null;
    }

    private static List<String> labels(Survey survey, long node) {
        return survey.access.labels().of(survey.view, node).stream().sorted().toList();
    }
}
