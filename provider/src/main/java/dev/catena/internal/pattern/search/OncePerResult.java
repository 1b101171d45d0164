package dev.catena.internal.pattern.search;

import org.jspecify.annotations.Nullable;

/** Once the slots that the consumer reads are filled, looks for one completion, unless that result has come before. */
final class OncePerResult implements Node {
    private final Results results;
    private final @Nullable Node inner;
    private boolean pending;

    /** @param inner null if the row is complete */
    OncePerResult(Results results, @Nullable Node inner) {
        this.results = results;
        this.inner = inner;
    }

    private boolean isNewResult() {
        if (inner == null) {
            return results.add();
        } else if (results.contains()) {
            return false;
        }
        inner.open(1);
        return inner.next() && results.add();
    }

    @Override
    public void open(long weight) {
        pending = isNewResult();
    }

    @Override
    public boolean next() {
        boolean found = pending;
        pending = false;
        return found;
    }

    @Override
    public long total(Row row) {
        return isNewResult() ? 1 : 0;
    }
}
