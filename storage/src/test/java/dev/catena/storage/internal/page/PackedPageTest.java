package dev.catena.storage.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.io.Bytes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedPageTest {
    @ParameterizedTest
    @ValueSource(ints = {512, 4096, 32_768})
    void everyPageComesBackAsItWas(int pageBytes) {
        Random random = new Random(pageBytes);
        int[] bySectors = new int[Place.SECTORS_PER_PAGE + 1];
        for (int round = 0; round < 2_000_000 / pageBytes; round++) {
            int slotBytes = round % 25 == Spaces.COUNT ? Address.BYTES : Spaces.slotBytes(round % 25);
            byte[] page = page(random, pageBytes, slotBytes == 0 || slotBytes > pageBytes ? pageBytes : slotBytes);
            PackedPage packed = PackedPage.of(page.clone(), slotBytes);
            PackedPage read = PackedPage.blank(packed.sectors, pageBytes);
            System.arraycopy(packed.bytes, 0, read.bytes, 0, packed.length);
            assertThat(read.unpack()).as("round %d", round).isEqualTo(page);
            bySectors[packed.sectors]++;
        }
        assertThat(Arrays.stream(bySectors).filter(count -> count > 0).count()).isGreaterThan(5);
    }

    /** Slots that differ in stretches of bits, some of them blank, and now and then a stray byte anywhere. */
    private static byte[] page(Random random, int pageBytes, int slotBytes) {
        byte[] shared = new byte[slotBytes];
        if (random.nextBoolean()) {
            random.nextBytes(shared);
        }
        BitSet varying = new BitSet();
        int longest = 1 + random.nextInt(8 * slotBytes);
        for (int stretches = random.nextInt(8); stretches > 0; stretches--) {
            int start = random.nextInt(8 * slotBytes);
            varying.set(start, start + 1 + random.nextInt(longest));
        }
        byte[] mask = Arrays.copyOf(varying.toByteArray(), slotBytes);
        byte[] page = new byte[pageBytes];
        int used = (random.nextInt(4) == 0 ? random.nextInt(pageBytes) : pageBytes) / slotBytes * slotBytes;
        for (int at = 0; at < used; at++) {
            page[at] = (byte) (shared[at % slotBytes] ^ random.nextInt() & mask[at % slotBytes]);
        }
        if (random.nextInt(4) == 0) {
            page[random.nextBoolean() ? pageBytes - 1 : random.nextInt(pageBytes)] ^= 1;
        }
        return page;
    }

    @Test
    void bitsThatAllSlotsShareTakeNoRoom() {
        Random random = new Random(1);
        byte[] page = new byte[4096];
        for (int at = 0; at < page.length; at += 64) {
            Arrays.fill(page, at, at + 64, (byte) 'x');
            Bytes.putInt(page, at + 17, random.nextInt());
        }
        assertThat(PackedPage.of(page, 64).sectors).isEqualTo(1);
    }

    @Test
    void aPageThatDoesNotPackIsStoredAsItIs() {
        byte[] page = new byte[4096];
        new Random(1).nextBytes(page);
        assertThat(PackedPage.of(page, 64).bytes).isSameAs(page);
    }
}
