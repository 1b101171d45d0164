package dev.catena.io.internal.table;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.table.Column.Role;
import dev.catena.storage.internal.Kind;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the column of labels or types in a plain table. Gephi and others put a name under Label, and a direction under Type. */
final class LabelColumn {
    private static final int ROWS_SEEN = 1000;

    /** Among fewer rows, labels may well all differ. */
    private static final int ROWS_TO_JUDGE = 20;

    private static final Pattern DIRECTION = Pattern.compile("(?i)(un)?directed|mixed|mutual");

    private LabelColumn() {}

    static Table assign(Table table) {
        List<String> names = table.columns.stream()
                .map(column -> column.role() == Role.PROPERTY ? Titles.folded(column.title()) : "")
                .toList();
        boolean ofVertices = table.kind() == Kind.VERTEX;
        List<String> wanted =
                ofVertices ? List.of("label", "labels") : List.of("label", "type", "relationship", "relation");
        if (table.placeOf(Role.LABEL) >= 0 || Collections.disjoint(names, wanted)) {
            return table;
        }
        List<List<String>> sample = table.sample(ROWS_SEEN);
        int type = ofVertices ? -1 : names.indexOf("type");
        boolean directions = type >= 0
                && !sample.get(type).isEmpty()
                && sample.get(type).stream().allMatch(DIRECTION.asMatchPredicate());
        if (directions) {
            table.first()
                    .note(
                            quote(table.columns.get(type).title())
                                    + " holds directions, and becomes a property. Each edge is stored once, from its source to its target");
            wanted = List.of("kind", "label", "relationship", "relation");
        }
        int[] places = wanted.stream()
                .mapToInt(names::indexOf)
                .filter(place -> place >= 0)
                .toArray();
        for (int place : places) {
            Column column = table.columns.get(place);
            if (names.get(place).equals("label") && holdsNames(table, place, sample, directions)) {
                table.first()
                        .note(quote(column.title()) + " seems to hold names, and becomes a property. If it holds "
                                + (ofVertices ? "labels, say --label-column " : "types, say --type-column ")
                                + column.title());
            } else if (!sample.get(place).isEmpty() || place == places[places.length - 1]) {
                return table.with(place, Column.of(column.title(), Role.LABEL));
            }
        }
        return table;
    }

    private static boolean holdsNames(Table table, int place, List<List<String>> sample, boolean withDirections) {
        List<String> values = sample.get(place);
        boolean mostlyDistinct = 2 * new HashSet<>(values).size() > values.size();
        if (!mostlyDistinct || values.size() >= ROWS_TO_JUDGE || table.kind() == Kind.EDGE) {
            return mostlyDistinct && (withDirections || values.size() >= ROWS_TO_JUDGE);
        }
        int id = table.placeOf(Role.ID);
        boolean asGephi =
                (table.columns.get(id).title() + table.columns.get(place).title()).equals("IdLabel")
                        || table.columns.stream()
                                .anyMatch(column -> column.title().equalsIgnoreCase("timeset"));
        return asGephi
                || values.equals(sample.get(id))
                || values.stream().anyMatch(value -> value.matches("(?s).*\\p{L}\\.? \\p{L}.*"));
    }
}
