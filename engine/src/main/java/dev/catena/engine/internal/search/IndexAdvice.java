package dev.catena.engine.internal.search;

import dev.catena.engine.internal.access.Access;
import dev.catena.engine.internal.access.Expand;
import dev.catena.engine.internal.access.IndexSource;
import dev.catena.engine.internal.access.ScanSource;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names the indexes that would have saved a scan, or a walk over a hub. */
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
        Slots.stream(scope.facts.all & ~move.filled)
                .filter(slot -> !scope.facts.holdsPath(slot))
                .forEach(slot -> {
                    String key = keyToIndex(scope, slot);
                    if (key != null && !scope.accesses.hasIndexFor(slot)) {
                        advice.addAll(
                                create(scope, slot, key, access.follows != null && access.follows.link.slot == slot));
                    }
                });
        return advice;
    }

    private static @Nullable String keyToIndex(Scope scope, int slot) {
        Goal.Top top = scope.goal.tops().isEmpty() ? null : scope.goal.tops().get(0);
        return scope.facts.conditions(slot).stream()
                .filter(Seekable::narrows)
                .min(Comparator.comparingDouble(seekable -> seekable.check.selectivity()))
                .map(seekable -> ((Expression.Property) seekable.expression).key())
                .orElse(
                        top != null && top.nearness() == null && scope.facts.slotOf(top.element()) == slot
                                ? top.key()
                                : null);
    }

    private static List<String> create(Scope scope, int slot, String key, boolean perVertex) {
        Kind kind = scope.facts.kind(slot);
        int[] labels = scope.facts.labels(slot);

        if (labels.length == 0) {
            return kind == Kind.VERTEX ? List.of(creation(scope, kind, null, key, perVertex)) : List.of();
        }
        return Arrays.stream(labels)
                .filter(label -> label >= 0)
                .mapToObj(label ->
                        creation(scope, kind, scope.catalog.owners(kind).name(label), key, perVertex))
                .toList();
    }

    private static String creation(Scope scope, Kind kind, @Nullable String owner, String key, boolean perVertex) {
        String own = scope.execution.dialect.indexCreation(kind, owner, key, perVertex);
        return own != null ? own : scope.execution.host.indexCreation(kind, owner, key, perVertex);
    }
}
