package dev.catena.server.internal.bolt;

import dev.catena.CypherNotification;
import dev.catena.cypher.internal.StatementResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A statement's warnings, as far as its client wants them.
 *
 * @param extra its transaction's settings, which go before those of the greeting
 */
record Notifications(Client client, Fields extra) {
    private static final String LEAST = "notifications_minimum_severity";
    private static final List<String> SEVERITIES = List.of("INFORMATION", "WARNING", "OFF");
    private static final Map<String, String> SUCCEEDED =
            Map.of("gql_status", "00000", "status_description", "note: successful completion");
    private static final Map<String, String> OMITTED =
            Map.of("gql_status", "00001", "status_description", "note: successful completion - omitted result");
    private static final Map<String, String> NO_DATA =
            Map.of("gql_status", "02000", "status_description", "note: no data");

    void addTo(Map<String, Object> summary, StatementResult result, boolean hasRows) {
        List<Object> told = new ArrayList<>(1);
        for (CypherNotification notification : result.notifications()) {
            if (isWanted(notification)) {
                told.add(client.version.hasStatuses() ? status(notification) : plain(notification));
            }
        }
        if (client.version.hasStatuses()) {
            // In the order of precedence: no data, warnings, success.
            boolean empty = !hasRows && !result.columns().isEmpty();
            told.add(empty ? 0 : told.size(), empty ? NO_DATA : hasRows ? SUCCEEDED : OMITTED);
        }
        if (!told.isEmpty()) {
            summary.put(client.version.hasStatuses() ? "statuses" : "notifications", told);
        }
    }

    private boolean isWanted(CypherNotification notification) {
        String key = client.version.hasStatuses()
                ? "notifications_disabled_classifications"
                : "notifications_disabled_categories";
        String least = extra.text(LEAST) != null ? extra.text(LEAST) : client.greeting.text(LEAST);
        List<?> disabled = extra.list(key) != null ? extra.list(key) : client.greeting.list(key);
        return (least == null || SEVERITIES.indexOf(notification.severity()) >= SEVERITIES.indexOf(least))
                && (disabled == null || !disabled.contains(notification.category()));
    }

    private static Map<String, Object> plain(CypherNotification notification) {
        return Map.of(
                "code",
                notification.code(),
                "title",
                notification.title(),
                "description",
                notification.description(),
                "severity",
                notification.severity(),
                "category",
                notification.category(),
                "position",
                position(notification));
    }

    private static Map<String, Object> status(CypherNotification notification) {
        boolean warns = notification.severity().equals("WARNING");
        String code = notification.code();
        String status = code.contains("UnknownLabel")
                ? "01N50"
                : code.contains("UnknownRelationshipType")
                        ? "01N51"
                        : code.contains("UnknownPropertyKey") ? "01N52" : warns ? "01N42" : "03N42";
        return Map.of(
                "gql_status",
                status,
                "status_description",
                (warns ? "warn: " : "info: ") + notification.description(),
                "neo4j_code",
                code,
                "title",
                notification.title(),
                "description",
                notification.description(),
                "diagnostic_record",
                Map.of(
                        "_severity",
                        notification.severity(),
                        "_classification",
                        notification.category(),
                        "_position",
                        position(notification)));
    }

    private static Map<String, Object> position(CypherNotification notification) {
        return Map.of("offset", notification.offset(), "line", notification.line(), "column", notification.column());
    }
}
