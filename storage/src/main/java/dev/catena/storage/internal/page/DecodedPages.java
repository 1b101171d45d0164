package dev.catena.storage.internal.page;

import dev.catena.storage.internal.Decoded;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What readers have made of pages, in up to an eighth of the cache. A published page never changes, so a commit need tell
 * it nothing. Each thing may take one of a few places, and pushes another out. Any thread may call it.
 */
final class DecodedPages {
    private static final int CACHE_PARTS_TO_ONE = 8;
    private static final int CHOICES = 4;
    private static final int MAX_PLACES = 1 << 18;

    private record Kept(int number, long born, Object part, Decoded value) {}

    private final PageCache cache;
    private final long budgetBytes;
    private final int places;
    private volatile @Nullable AtomicReferenceArray<@Nullable Kept> table;
    private long bytes;

    DecodedPages(PageCache cache, int pageBytes, long cacheBytes) {
        this.cache = cache;
        this.budgetBytes = Math.min(cacheBytes, Runtime.getRuntime().maxMemory() / 2) / CACHE_PARTS_TO_ONE;
        this.places = (int) Math.max(CHOICES, Math.min(MAX_PLACES, budgetBytes / pageBytes));
    }

    @Nullable
    Decoded get(Page page, Object part) {
        AtomicReferenceArray<@Nullable Kept> known = table;
        int first = firstPlace(page, part);
        for (int place = first; known != null && place < first + CHOICES; place++) {
            Kept kept = known.get(place);
            if (kept != null && kept.number == page.number && kept.born == page.born && kept.part.equals(part)) {
                return kept.value;
            }
        }
        return null;
    }

    private int firstPlace(Page page, Object part) {
        return (HashCommon.mix(page.number + part.hashCode()) >>> 1) % (places - CHOICES + 1);
    }

    synchronized void put(Page page, Object part, Decoded value) {
        AtomicReferenceArray<@Nullable Kept> known = table;
        if (known == null) {
            known = new AtomicReferenceArray<>(places);
            table = known;
        }
        int first = firstPlace(page, part);
        int chosen = first + ThreadLocalRandom.current().nextInt(CHOICES);
        for (int place = first + CHOICES - 1; place >= first; place--) {
            Kept other = known.get(place);
            chosen = other == null || (other.number == page.number && other.part.equals(part)) ? place : chosen;
        }
        drop(known, chosen);
        for (int tries = 0; tries < CHOICES && bytes + value.bytes() > budgetBytes; tries++) {
            drop(known, ThreadLocalRandom.current().nextInt(places));
        }
        if (bytes + value.bytes() <= budgetBytes) {
            known.set(chosen, new Kept(page.number, page.born, part, value));
            count(value.bytes());
        }
    }

    private void drop(AtomicReferenceArray<@Nullable Kept> known, int place) {
        Kept former = known.getAndSet(place, null);
        if (former != null) {
            count(-former.value.bytes());
        }
    }

    private void count(long more) {
        bytes += more;
        cache.lend(more);
    }
}
