package dev.catena.engine.internal.run;

/** The records read and the rows that result, for each row or candidate that goes in. */
public record Estimate(double records, double rows) {
    public static final Estimate FREE = new Estimate(0, 1);

    public Estimate then(Estimate next) {
        return new Estimate(records + rows * next.records, rows * next.rows);
    }
}
