package dev.catena.benchmarks.snb.query;

import java.util.Locale;

/** Whether the engine was tuned with a query in sight. Each set has a folder, named by its label. */
public enum QuerySet {
    TUNED,
    HELD_OUT;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
