package dev.catena.cypher.internal.listing;

import dev.catena.cypher.internal.run.Dbms;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Values;
import dev.catena.internal.settings.Setting;
import dev.catena.internal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The databases, the user, the transactions and the settings. */
final class ServerListings {
    private static final Pattern TRANSACTION_ID = Pattern.compile(".+-transaction-\\d+");

    private ServerListings() {}

    static Stream<Map<String, Object>> databases(Dbms dbms, Predicate<Dbms.Database> wanted) {
        return dbms.databases().stream()
                .filter(wanted)
                .sorted(Comparator.comparing(Dbms.Database::name))
                .map(ServerListings::database);
    }

    private static Map<String, Object> database(Dbms.Database database) {
        boolean aliased = database.isDefault() && !database.name().equalsIgnoreCase(Dbms.DEFAULT_ALIAS);
        Map<String, Object> row = new HashMap<>(Map.of(
                "type",
                "standard",
                "role",
                "primary",
                "requestedStatus",
                "online",
                "currentStatus",
                "online",
                "statusMessage",
                "",
                "constituents",
                List.of(),
                "options",
                Map.of()));
        row.put("name", database.name());
        row.put("aliases", aliased ? List.of(Dbms.DEFAULT_ALIAS) : List.of());
        row.put("access", database.writable() ? "read-write" : "read-only");
        row.put("writer", database.writable());
        row.put("default", database.isDefault());
        row.put("home", database.isDefault());
        row.computeIfAbsent("address", column -> database.address());
        return row;
    }

    /** No row if callers need not log in. */
    static Stream<Map<String, Object>> currentUser(Dbms dbms) {
        String user = dbms.user();
        return user == null ? Stream.empty() : Stream.of(Map.of("user", user, "passwordChangeRequired", false));
    }

    static Stream<Map<String, Object>> transactions(Dbms dbms) {
        Instant now = Instant.now();
        return dbms.transactions().stream().map(open -> {
            Map<String, Object> row =
                    new HashMap<>(Map.of("outerTransactionId", "", "statusDetails", "", "activeLockCount", 0L));
            row.put("database", open.database());
            row.put("transactionId", open.id());
            row.put("connectionId", open.connectionId());
            row.put("clientAddress", open.clientAddress());
            row.put("username", open.user());
            row.put("protocol", open.protocol());
            row.put("currentQuery", Objects.requireNonNullElse(open.query(), ""));
            row.put("startTime", open.start().truncatedTo(ChronoUnit.MILLIS).toString());
            row.put("status", open.terminated() ? "Terminated" : "Running");
            row.computeIfAbsent("metaData", column -> Values.fromJava(open.metadata()));
            row.computeIfAbsent(
                    "elapsedTime",
                    column ->
                            Values.fromJava(Duration.between(open.start(), now).truncatedTo(ChronoUnit.MILLIS)));
            return row;
        });
    }

    /** Nothing is stopped unless every id is well formed. */
    static Stream<Map<String, Object>> terminate(Dbms dbms, Set<String> ids) {
        if (ids.isEmpty()) {
            throw Errors.argument("Expected the id of a transaction, as SHOW TRANSACTIONS gives it");
        }
        for (String id : ids) {
            if (!TRANSACTION_ID.matcher(id).matches()) {
                throw Errors.argument("Expected an id of the form GRAPH-transaction-NUMBER but found '" + id + "'");
            }
        }
        return ids.stream().map(id -> {
            Dbms.OpenTransaction stopped = dbms.terminate(id);
            return stopped == null
                    ? Map.of("transactionId", id, "message", "Transaction not found.")
                    : Map.of("transactionId", id, "username", stopped.user(), "message", "Transaction terminated.");
        });
    }

    /** @param served whether the caller is a client, who is not told where the server's files and classes are */
    static Stream<Map<String, Object>> settings(Settings settings, boolean served) {
        return Settings.all().stream()
                .filter(setting -> !served || !"".equals(setting.defaultValue()))
                .sorted(Comparator.comparing(Setting::name))
                .map(setting -> {
                    String value = String.valueOf(settings.get(setting));
                    return Map.of(
                            "name",
                            setting.name(),
                            "value",
                            value,
                            "startupValue",
                            value,
                            "defaultValue",
                            String.valueOf(setting.defaultValue()),
                            "isExplicitlySet",
                            settings.isGiven(setting),
                            "isDynamic",
                            false,
                            "isDeprecated",
                            false,
                            "description",
                            "");
                });
    }
}
