package dev.catena.storage.internal;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All hits of a search, for a reader that may stop at any time. It searches for a few, and again for more whenever they
 * run out. They come best first, except that an approximate search may find in a later round what it missed before.
 */
public final class RankedCursor implements RefCursor {

    private final Function<SearchRequest, List<Hit>> index;
    private final LongSet given = new LongOpenHashSet();
    private final LongUnaryOperator growth;
    private SearchRequest request;
    private @Nullable List<Hit> round;
    private int next;
    private Hit hit = new Hit(GraphView.NONE, 0);

    /**
     * @param first its count is that of the first round
     * @param growth from the count of one round to that of the next
     */
    public RankedCursor(Function<SearchRequest, List<Hit>> index, SearchRequest first, LongUnaryOperator growth) {
        this.index = index;
        this.growth = growth;
        this.request = first;
    }

    @Override
    public boolean next() {
        while (true) {
            if (round == null) {
                round = index.apply(request);
                next = 0;
            }
            while (next < round.size()) {
                hit = round.get(next++);
                if (given.add(hit.ref())) {
                    return true;
                }
            }
            if (round.size() < request.count() || request.count() == Integer.MAX_VALUE) {
                return false;
            }
            request = request.withCount((int) Math.min(Integer.MAX_VALUE, growth.applyAsLong(request.count())));
            round = null;
        }
    }

    @Override
    public long ref() {
        return hit.ref();
    }

    public double score() {
        return hit.score();
    }
}
