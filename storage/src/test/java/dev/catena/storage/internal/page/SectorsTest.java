package dev.catena.storage.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SectorsTest {
    @Test
    void noSectorIsGivenTwiceAndChurnLeavesTheFileCompact() {
        Random random = new Random(1);
        Sectors sectors = new Sectors();
        BitSet live = new BitSet();
        BitSet checkpointed = new BitSet();
        List<Long> places = new ArrayList<>();
        for (int step = 0; step < 100_000; step++) {
            if (places.size() == 2000) {
                long place = places.remove(random.nextInt(places.size()));
                assertThat(sectors.isLive(place)).isTrue();
                sectors.release(place);
                assertThat(sectors.isLive(place)).isFalse();
                live.clear(first(place), end(place));
            }
            long place = sectors.allocate(1 + random.nextInt(Place.SECTORS_PER_PAGE));
            assertThat(first(place)).isPositive();
            assertThat(live.get(first(place), end(place)).isEmpty()).isTrue();
            assertThat(checkpointed.get(first(place), end(place)).isEmpty()).isTrue();
            live.set(first(place), end(place));
            places.add(place);
            if (step % 100 == 0) {
                SectorSet used = new SectorSet();
                places.forEach(used::add);
                sectors.protectOnly(used);
                checkpointed = (BitSet) live.clone();
                assertThat(sectors.limit()).isEqualTo(live.length());
                assertThat(sectors.needed()).isBetween((long) live.cardinality(), sectors.limit() - 1);
            }
        }
        assertThat(sectors.limit()).isLessThan(live.cardinality() * 13L / 10);
    }

    private static int first(long place) {
        return (int) Place.first(place);
    }

    private static int end(long place) {
        return first(place) + Place.sectors(place);
    }
}
