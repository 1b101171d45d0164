package dev.catena.isolation;

import static dev.catena.isolation.Attempt.UNBORN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.isolation.Anomaly.Kind;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Histories made by hand. Item X starts at version 10 and Y at 20, both with the value 0. */
class HistoryCheckerTest {
    private static final long X = 1;
    private static final long Y = 2;
    private static final long Z = 3;
    private static final long W = 4;
    private static final Predicate<Row> POSITIVE = row -> row.value() > 0;

    private final Attempt setUp =
            new Attempt("T0").write(X, UNBORN, row(X, 10, 0)).write(Y, UNBORN, row(Y, 20, 0));
    private final Attempt first = new Attempt("T1");
    private final Attempt second = new Attempt("T2");
    private final Attempt third = new Attempt("T3");

    private static Row row(long item, long version, int value) {
        return new Row(item, version, "V", Row.NO_END, Row.NO_END, value);
    }

    private List<Anomaly> anomalies() {
        return HistoryChecker.check(List.of(setUp, first, second, third));
    }

    private void assertOnly(Kind kind, Attempt... attempts) {
        assertThat(anomalies()).extracting(Anomaly::kind).containsExactly(kind);
        assertThat(anomalies().get(0).attempts()).containsExactlyInAnyOrder(attempts);
    }

    @Test
    void aSerialHistoryHasNoAnomaly() {
        first.readAll(POSITIVE, List.of()).write(X, 10, row(X, 11, 1)).readAll(POSITIVE, List.of(11L));
        second.readSummary(POSITIVE, List::size, 1).write(Y, 20, row(Y, 21, 1)).write(X, 11, null);
        third.readItem(X, List.of()).readAll(POSITIVE, List.of(21L));
        assertThat(anomalies()).isEmpty();
    }

    @Test
    void writeCycle() {
        first.write(X, 10, row(X, 11, 0)).write(Y, 22, row(Y, 21, 0));
        second.write(X, 11, row(X, 12, 0)).write(Y, 20, row(Y, 22, 0));
        assertOnly(Kind.G0, first, second);
    }

    @Test
    void abortedRead() {
        first.write(X, 10, row(X, 11, 1)).committed = false;
        second.readAll(POSITIVE, List.of(11L));
        assertOnly(Kind.G1A, first, second);
    }

    @Test
    void intermediateRead() {
        first.write(X, 10, row(X, 11, 0)).write(X, 11, row(X, 12, 0));
        second.readItem(X, List.of(11L));
        assertOnly(Kind.G1B, first, second);
    }

    @Test
    void circularInformationFlow() {
        first.write(X, 10, row(X, 11, 0)).readItem(Y, List.of(21L));
        second.write(Y, 20, row(Y, 21, 0)).readItem(X, List.of(11L));
        assertOnly(Kind.G1C, first, second);
    }

    @Test
    void readSkew() {
        first.write(X, 10, row(X, 11, 0)).write(Y, 20, row(Y, 21, 0));
        second.readItem(X, List.of(10L)).readItem(Y, List.of(21L));
        assertOnly(Kind.G_SINGLE, first, second);
    }

    @Test
    void lostUpdate() {
        first.write(X, 10, row(X, 11, 0));
        second.write(X, 10, row(X, 12, 0));
        assertOnly(Kind.G_SINGLE, first, second);
    }

    @Test
    void phantomBetweenTwoReads() {
        first.write(Z, UNBORN, row(Z, 30, 1));
        second.readSummary(POSITIVE, List::size, 0).readSummary(POSITIVE, List::size, 1);
        assertOnly(Kind.G_SINGLE, first, second);
    }

    @Test
    void writeSkew() {
        first.readItem(Y, List.of(20L)).write(X, 10, row(X, 11, 0));
        second.readItem(X, List.of(10L)).write(Y, 20, row(Y, 21, 0));
        assertOnly(Kind.G2_ITEM, first, second);
        assertThat(anomalies().get(0).proof()).isEqualTo("T1 -RW-> T2 -RW-> T1");
    }

    @Test
    void writeSkewThatOnlyAReaderShows() {
        first.write(X, 10, row(X, 11, 0));
        second.readItem(X, List.of(10L)).write(Y, 20, row(Y, 21, 0));
        assertThat(anomalies()).isEmpty();
        third.readItem(X, List.of(11L)).readItem(Y, List.of(20L));
        assertOnly(Kind.G2_ITEM, first, second, third);
    }

    @Test
    void writeSkewOverAPredicate() {
        first.readAll(POSITIVE, List.of()).write(Z, UNBORN, row(Z, 30, 1));
        second.readAll(POSITIVE, List.of()).write(Y, 20, row(Y, 21, 1));
        assertOnly(Kind.G2, first, second);
    }

    @Test
    void writeSkewOverACount() {
        setUp.ended = 1;
        first.began = 2;
        second.began = 2;
        first.readSummary(row -> true, List::size, 2).write(X, 10, null);
        second.readSummary(row -> true, List::size, 2).write(Y, 20, null);
        assertOnly(Kind.G2, first, second);
    }

    @Test
    void writesThatMissAPredicateAreNoDependency() {
        first.readAll(POSITIVE, List.of()).write(Z, UNBORN, row(Z, 30, 0));
        second.readAll(POSITIVE, List.of()).write(W, UNBORN, row(W, 40, 0));
        assertThat(anomalies()).isEmpty();
    }

    @Test
    void aRolledBackTransactionClosesNoCycle() {
        first.readItem(Y, List.of(20L)).write(X, 10, row(X, 11, 0));
        second.readItem(X, List.of(10L)).write(Y, 20, row(Y, 21, 0)).committed = false;
        assertThat(anomalies()).isEmpty();
    }

    @Test
    void staleRead() {
        first.write(X, 10, row(X, 11, 0)).ended = 1;
        second.readItem(X, List.of(10L)).began = 2;
        assertOnly(Kind.IMPOSSIBLE_READ, second);
    }

    @Test
    void aCountThatNoVersionsGive() {
        first.write(Z, UNBORN, row(Z, 30, 1)).committed = false;
        second.readSummary(POSITIVE, List::size, 1);
        assertOnly(Kind.IMPOSSIBLE_READ, second);
    }
}
