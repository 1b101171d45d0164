package dev.catena.storage.simulation;

import java.util.Random;

/** What a power cut does to changes that were not synced. */
public enum Loss {
    KEPT,
    DROPPED,
    TORN,
    /** Each is kept, dropped or torn, in any order. */
    MIXED;

    static Loss pick(Random random) {
        return values()[Math.min(MIXED.ordinal(), random.nextInt(5))];
    }

    Loss fateOfOne(Random random) {
        return this == MIXED ? values()[random.nextInt(MIXED.ordinal())] : this;
    }
}
