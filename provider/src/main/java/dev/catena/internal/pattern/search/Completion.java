package dev.catena.internal.pattern.search;

/** The end of a search: every slot is filled. */
final class Completion implements Node {
    private final Row row;
    private long pending;

    Completion(Row row) {
        this.row = row;
    }

    @Override
    public void open(long weight) {
        pending = weight;
    }

    @Override
    public boolean next() {
        if (pending == 0) {
            return false;
        }
        row.count = pending;
        pending = 0;
        return true;
    }

    @Override
    public long total(Row unused) {
        return 1;
    }
}
