package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names the indexes that would have saved a scan, or a walk over a hub, as the traversals that create them. */
final class IndexAdvice {
    /** A vertex with this many edges is worth not walking. */
    private static final int MANY_EDGES = 1000;

    private IndexAdvice() {}

    /** @param candidates how many the move met each time */
    static List<String> after(Scope scope, Move move, double candidates) {
        Access access = move.access.unwrapped();
        boolean scans = access instanceof ScanSource || (access instanceof IndexSource seek && seek.fallsBackToScan());
        List<String> advice = new ArrayList<>();
        if (!scope.catalog.planned || !(scans || (access instanceof Expand && candidates >= MANY_EDGES))) {
            return advice;
        }
        for (long rest = scope.all & ~move.filled; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            int slot = Slots.first(rest);
            String key = scope.catalog.row.holdsPath(slot) ? null : keyToIndex(scope, slot);
            if (key != null && !scope.accesses.hasIndexFor(slot)) {
                advice.addAll(create(scope, slot, key, access instanceof Expand expand && expand.link.slot == slot));
            }
        }
        return advice;
    }

    private static @Nullable String keyToIndex(Scope scope, int slot) {
        return scope.facts.conditions(slot).stream()
                .filter(PropertyCheck::narrows)
                .min(Comparator.comparingDouble(PropertyCheck::selectivity))
                .map(check -> check.property().key())
                .orElse(scope.goal instanceof Goal.Top top && top.slot() == slot ? top.key() : null);
    }

    private static List<String> create(Scope scope, int slot, String key, boolean perVertex) {
        Kind kind = scope.catalog.row.kind(slot);
        int[] labels = scope.facts.labels(slot);
        String start = "g.call('catena.index.create')";
        String end = ".with('key'," + quoted(key) + ")" + (perVertex ? ".with('perVertex',true)" : "");
        if (labels.length == 0) {
            return kind == Kind.VERTEX ? List.of(start + end) : List.of();
        }
        List<String> calls = new ArrayList<>();
        for (int label : labels) {
            if (label >= 0) {
                String name = quoted(scope.catalog.owners(kind).name(label));
                calls.add(start + (kind == Kind.VERTEX ? ".with('label'," : ".with('edgeLabel',") + name + ")" + end);
            }
        }
        return calls;
    }

    private static String quoted(String name) {
        return "'" + name.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'";
    }
}
