package dev.catena.io.internal.table;

import dev.catena.io.internal.text.CellType;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * One column of a header.
 *
 * @param title as the file has it, or as the user has changed it
 * @param key the property that it sets, or empty
 * @param type null if the values are to show it
 * @param space the id space of an id or of an edge's end, or a property's cardinality
 * @param zone of times that name none
 * @param crs of points that name none
 * @param exact whether an export wrote values that neo4j-admin's rules would change
 */
record Column(
        String title,
        Role role,
        String key,
        @Nullable CellType type,
        boolean array,
        String space,
        ZoneId zone,
        @Nullable String crs,
        boolean exact) {
    enum Role {
        ID,
        LABEL,
        SOURCE,
        TARGET,
        PROPERTY,
        IGNORED,
        /** It has no title, so it must be empty. */
        UNTITLED
    }

    static Column of(String title, Role role) {
        return new Column(title, role, "", CellType.STRING, false, "", ZoneOffset.UTC, null, false);
    }

    /** An id, or an end of an edge, that is a whole number however it is spelled. */
    static Column ofWholeIds(String title, Role role) {
        return new Column(title, role, "", CellType.LONG, false, "", ZoneOffset.UTC, null, false);
    }

    static Column property(String title, String key, @Nullable CellType type) {
        return new Column(title, Role.PROPERTY, key, type, false, "", ZoneOffset.UTC, null, false);
    }
}
