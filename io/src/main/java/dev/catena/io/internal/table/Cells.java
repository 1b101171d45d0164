package dev.catena.io.internal.table;

import java.util.ArrayList;
import java.util.List;

/** Cells that hold several items. */
final class Cells {
    private Cells() {}

    /** The items, trimmed and without the empty ones. A backslash before the delimiter makes it part of an item. */
    static List<String> split(String cell, char delimiter) {
        List<String> items = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= cell.length(); at++) {
            if (at == cell.length() || (cell.charAt(at) == delimiter && (at == 0 || cell.charAt(at - 1) != '\\'))) {
                String item = cell.substring(start, at).strip();
                if (!item.isEmpty()) {
                    items.add(item.replace("\\" + delimiter, String.valueOf(delimiter)));
                }
                start = at + 1;
            }
        }
        return items;
    }

    /** The items as neo4j-admin has them: all that stands between the delimiters. */
    static List<String> splitVerbatim(String cell, char delimiter, boolean trims) {
        List<String> items = new ArrayList<>();
        for (int start = 0; start <= cell.length(); ) {
            int end = cell.indexOf(delimiter, start) < 0 ? cell.length() : cell.indexOf(delimiter, start);
            items.add(trims ? cell.substring(start, end).strip() : cell.substring(start, end));
            start = end + 1;
        }
        return items;
    }
}
