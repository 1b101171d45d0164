package dev.catena.storage.internal.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SortBufferTest {
    private record Row(long major, long minor, String payload) {}

    @Test
    void sortsStablyWhicheverBitsVary() {
        Random random = new Random(1);
        SortBuffer buffer = new SortBuffer();
        for (int round = 0; round < 200; round++) {
            long majorBits = (random.nextLong() & random.nextLong() | random.nextInt(4)) >>> 1 + random.nextInt(63);
            long minorBits = random.nextLong() >>> 1 + random.nextInt(63);
            List<Row> rows = new ArrayList<>();
            for (int left = random.nextInt(1000); left > 0; left--) {
                byte[] payload = new byte[random.nextInt(12)];
                random.nextBytes(payload);
                Row row = new Row(
                        random.nextLong() & majorBits,
                        random.nextLong() & minorBits,
                        HexFormat.of().formatHex(payload));
                rows.add(row);
                buffer.add(row.major, row.minor, payload, payload.length);
            }
            List<Row> sorted = new ArrayList<>();
            buffer.drain((major, minor, payload) ->
                    sorted.add(new Row(major, minor, HexFormat.of().formatHex(payload.read(payload.remaining())))));
            rows.sort(Comparator.comparingLong(Row::major).thenComparingLong(Row::minor));
            assertThat(sorted).as("round " + round).isEqualTo(rows);
        }
    }
}
