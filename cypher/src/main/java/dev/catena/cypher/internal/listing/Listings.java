package dev.catena.cypher.internal.listing;

import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.run.Dbms;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Listing;
import dev.catena.cypher.internal.value.Errors;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands each listing to the class that makes its rows. */
public final class Listings {
    private Listings() {}

    /** @param choice the value that says which rows are wanted; empty for all */
    public static List<Map<String, Object>> rows(
            Listing listing, Run run, Procedures procedures, List<@Nullable Object> choice) {
        Dbms dbms = run.options().dbms();
        Stream<Map<String, Object>> rows =
                switch (listing) {
                    case DATABASES ->
                        ServerListings.databases(
                                dbms,
                                database -> choice.isEmpty()
                                        || strings(choice).stream().anyMatch(database::answersTo));
                    case DEFAULT_DATABASE -> ServerListings.databases(dbms, Dbms.Database::isDefault);
                    case CURRENT_USER -> ServerListings.currentUser(dbms);
                    case TRANSACTIONS -> chosen(ServerListings.transactions(dbms), "transactionId", choice);
                    case TERMINATIONS -> ServerListings.terminate(dbms, strings(choice));
                    case SETTINGS ->
                        chosen(
                                ServerListings.settings(
                                        run.host().access().settings(),
                                        run.options().served()),
                                "name",
                                choice);
                    case PROCEDURES -> RoutineListings.procedures(procedures);
                    case FUNCTIONS ->
                        RoutineListings.functions(procedures)
                                .filter(row -> choice.isEmpty() || choice.contains(row.get("isBuiltIn")));
                };
        return rows.toList();
    }

    private static Stream<Map<String, Object>> chosen(
            Stream<Map<String, Object>> rows, String column, List<@Nullable Object> choice) {
        Set<String> wanted = choice.isEmpty() ? Set.of() : strings(choice);
        return rows.filter(row -> choice.isEmpty() || wanted.contains(String.valueOf(row.get(column))));
    }

    private static Set<String> strings(List<@Nullable Object> choice) {
        Set<String> strings = new LinkedHashSet<>();
        for (Object member : choice.get(0) instanceof List<?> list ? list : choice) {
            if (!(member instanceof String text)) {
                throw Errors.mismatch("a STRING or a LIST of them", member);
            }
            strings.add(text);
        }
        return strings;
    }
}
