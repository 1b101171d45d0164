package dev.catena.cypher.internal.apoc;

import dev.catena.cypher.plugin.Call;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An index or a constraint on one label or type, as SHOW lists it.
 *
 * @param owners all those of a full-text index, which has a rule for each
 */
record SchemaRule(
        String name,
        boolean constraint,
        Kind kind,
        String owner,
        List<String> owners,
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
            List<String> owners = Names.all(row.list("labelsOrTypes"));
            for (String owner : owners) {
                rules.add(new SchemaRule(
                        row.text("name", ""),
                        constraint,
                        row.text("entityType", "").equals("NODE") ? Kind.VERTEX : Kind.EDGE,
                        owner,
                        owners,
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

    /** The one owner, or the list of several. */
    Object subject() {
        return owners.size() > 1 ? owners : owner;
    }

    /** Such as {@code :Person(first,last)} or {@code :[Book, Film],(title)}. */
    String pattern() {
        return ":" + subject() + (owners.size() > 1 ? ",(" : "(") + String.join(",", keys) + ")";
    }
}
