package dev.catena.internal.pattern.search;

/** Once the slots that the consumer reads are filled, turns all the completions into one row with their number. */
final class Summed implements Node {
    private final Row row;
    private final Node inner;
    private long pending;

    Summed(Row row, Node inner) {
        this.row = row;
        this.inner = inner;
    }

    @Override
    public void open(long weight) {
        pending = Math.multiplyExact(weight, inner.total(row));
    }

    @Override
    public boolean next() {
        row.count = pending;
        pending = 0;
        return row.count > 0;
    }
}
