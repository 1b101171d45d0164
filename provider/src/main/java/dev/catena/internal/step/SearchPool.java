package dev.catena.internal.step;

import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.Search;
import dev.catena.internal.pattern.search.PlannedSearch;
import dev.catena.internal.structure.GraphAccess;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** A few idle searches of one pattern, so that running it again costs no planning. Any thread may call it. */
public final class SearchPool {
    private static final int MAX_IDLE = 8;

    private final Pattern pattern;
    private final AtomicReferenceArray<PlannedSearch> idle = new AtomicReferenceArray<>(MAX_IDLE);

    public SearchPool(Pattern pattern) {
        this.pattern = pattern;
    }

    public Pattern pattern() {
        return pattern;
    }

    /** @param planned false to search in written order, with no index and no short cut */
    public Search take(Graph graph, boolean planned) {
        GraphAccess access = GraphAccess.of(graph);
        for (int i = 0; i < MAX_IDLE; i++) {
            PlannedSearch search = idle.get(i) == null ? null : idle.getAndSet(i, null);
            if (search != null && search.serves(access, planned)) {
                return search;
            }
        }
        return new PlannedSearch(access, pattern, planned);
    }

    /** Takes back a search, which the caller must not use again. One that is never given back is simply lost. */
    public void give(Search search) {
        search.release();
        for (int i = 0; i < MAX_IDLE; i++) {
            if (idle.compareAndSet(i, null, (PlannedSearch) search)) {
                return;
            }
        }
    }
}
