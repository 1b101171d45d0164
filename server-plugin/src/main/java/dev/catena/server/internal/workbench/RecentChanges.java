package dev.catena.server.internal.workbench;

import dev.catena.internal.history.ChangeRows;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Store;
import java.util.List;
import java.util.Map;

/** The end of the change feed, newest first. */
record RecentChanges(Store store) {
    private static final int MAX_ROWS = 100;

    Map<String, Object> describe() {
        List<ElementChange> latest = store.latestChanges(MAX_ROWS);
        return Map.of(
                "kept",
                latest != null,
                "rows",
                latest == null ? List.of() : latest.stream().map(ChangeRows::of).toList());
    }
}
