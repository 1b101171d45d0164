package dev.catena.engine.internal.search;

/** Where repeats do not matter, goes on from each vertex once, however many ways lead to it. It may forget. */
final class FirstVisits extends ForwardingStep {
    private final Visits visits;
    private final Step following;
    private long openNumber;

    FirstVisits(Scope scope, long vertices, Step following) {
        super(scope);
        this.visits = new Visits(scope, vertices);
        this.following = following;
    }

    @Override
    Step following() {
        return following;
    }

    @Override
    public void open(Matches input) {
        if (openNumber != scope.openNumber
                || visits.size() > Visits.MAX_SIZE
                || !memory.resizeIfSpare(visits.bytes())) {
            openNumber = scope.openNumber;
            release();
        }
        int fresh = visits.size();
        int[] numbers = visits.number(input);
        int[] kept = input.selection();
        int count = 0;
        for (int i = 0; i < input.size; i++) {
            int row = input.rows[i];
            kept[count] = row;
            count += numbers[row] == fresh + count ? 1 : 0;
        }
        input.select(count);
        pass(input);
    }

    @Override
    void release() {
        visits.clear();
        memory.resize(0);
    }
}
