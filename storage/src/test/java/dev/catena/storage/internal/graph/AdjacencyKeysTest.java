package dev.catena.storage.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.tree.ListCursor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AdjacencyKeysTest {
    @Test
    void keysOfEveryWidthReadBackAndSortAsTheirNumbers() {
        Random random = new Random(1);
        long[] before = {0, 0, 0};
        for (int round = 0; round < 20_000; round++) {
            long[] numbers = before.clone();
            numbers[random.nextInt(3)] = Math.max(0, (1L << random.nextInt(37)) + random.nextInt(3) - 1);
            ListCursor cursor = new ListCursor(List.of(key(numbers)));
            cursor.next();
            assertThat(numbers)
                    .containsExactly(
                            AdjacencyKeys.group(cursor), AdjacencyKeys.neighbour(cursor), AdjacencyKeys.edge(cursor));
            assertThat(Integer.signum(Arrays.compareUnsigned(key(numbers), key(before))))
                    .isEqualTo(Integer.signum(Arrays.compare(numbers, before)));
            before = numbers;
        }
    }

    private static byte[] key(long[] numbers) {
        return AdjacencyKeys.entry(numbers[0], numbers[1], numbers[2]);
    }
}
