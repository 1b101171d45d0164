package dev.catena.engine.internal.batch;

/** Sets of positions, as ascending arrays. */
public final class Selections {
    private Selections() {}

    /**
     * Puts the positions that are not among some of them into an array, which may be their own.
     *
     * @return how many there are
     */
    public static int without(int[] rows, int count, int[] dropped, int droppedCount, int[] kept) {
        int left = 0;
        int next = 0;
        for (int i = 0; i < count; i++) {
            if (next < droppedCount && dropped[next] == rows[i]) {
                next++;
            } else {
                kept[left++] = rows[i];
            }
        }
        return left;
    }
}
