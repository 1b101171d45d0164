package dev.catena.cypher.internal.apoc;

import dev.catena.cypher.plugin.Call;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An index or a constraint on one label or type, as SHOW lists it. */
record SchemaRule(
        String name,
        boolean constraint,
        Kind kind,
        String owner,
        List<String> keys,
        String type,
        String state,
        boolean owned) {
    static List<SchemaRule> all(Call call) {
        return Stream.concat(
                        listed(call, "SHOW INDEXES YIELD *", false), listed(call, "SHOW CONSTRAINTS YIELD *", true))
                .toList();
    }

    private static Stream<SchemaRule> listed(Call call, String statement, boolean constraint) {
        List<SchemaRule> rules = new ArrayList<>();
        for (Map<String, @Nullable Object> entries :
                call.cypher(statement, Map.of()).toList()) {
            Config row = new Config(entries);
            for (String owner : Names.all(row.list("labelsOrTypes"))) {
                rules.add(new SchemaRule(
                        row.text("name", ""),
                        constraint,
                        row.text("entityType", "").equals("NODE") ? Kind.VERTEX : Kind.EDGE,
                        owner,
                        Names.all(row.list("properties")),
                        row.text("type", ""),
                        row.text("state", ""),
                        entries.get("owningConstraint") != null));
            }
        }
        return rules.stream();
    }

    boolean covers(Kind wantedKind, String wantedOwner, String key) {
        return kind == wantedKind && owner.equals(wantedOwner) && keys.contains(key);
    }

    boolean isUnique() {
        return constraint && (type.endsWith("UNIQUENESS") || type.endsWith("KEY"));
    }

    boolean requiresExistence() {
        return constraint && (type.endsWith("EXISTENCE") || type.endsWith("KEY"));
    }

    /** Such as {@code :Person(first,last)}. */
    String pattern() {
        return ":" + owner + "(" + String.join(",", keys) + ")";
    }
}
