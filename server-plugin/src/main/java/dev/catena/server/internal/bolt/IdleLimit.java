package dev.catena.server.internal.bolt;

import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells when a client has left its transaction alone for too long. Its one timer is set again only when it has gone off. */
final class IdleLimit {
    private static final long SLACK_NANOS = 1_000_000;

    private final Client client;
    private final long idleNanos;
    private final long stallNanos;
    private long activeNanos = System.nanoTime();
    private long alarmNanos;
    private @Nullable Future<?> alarm;

    IdleLimit(Client client) {
        this.client = client;
        this.idleNanos = nanos(client.service.options().number(ServerOption.SESSION_IDLE_MILLIS));
        this.stallNanos = nanos(client.service.options().number(ServerOption.STALL_MILLIS));
    }

    /** @param millis zero for no limit */
    static long nanos(long millis) {
        return millis <= 0 ? Long.MAX_VALUE / 2 : Math.min(Long.MAX_VALUE / 2, TimeUnit.MILLISECONDS.toNanos(millis));
    }

    void restart() {
        activeNanos = System.nanoTime();
    }

    /** Why the transaction must end now, if it must. */
    @Nullable
    Problem passed(BoltTransaction transaction) {
        if (transaction.nanosLeft() <= 0) {
            return new Problem(
                    ProblemKind.TIMEOUT,
                    "The transaction ran past the time limit that it began with, and was rolled back");
        } else if (idleNanosLeft() > 0) {
            return null;
        }
        ServerOption limit = client.isBehind() ? ServerOption.STALL_MILLIS : ServerOption.SESSION_IDLE_MILLIS;
        return new Problem(
                ProblemKind.TIMEOUT,
                "The transaction was rolled back, because its client did nothing for "
                        + client.service.options().number(limit) + " ms (" + limit.key() + ")");
    }

    private long idleNanosLeft() {
        return (client.isBehind() ? stallNanos : idleNanos) - (System.nanoTime() - activeNanos);
    }

    void watch(@Nullable BoltTransaction transaction) {
        if (transaction != null) {
            long left = Math.min(transaction.nanosLeft(), idleNanosLeft());
            long now = System.nanoTime();
            if (alarm == null || alarmNanos - now <= 0 || alarmNanos - now > left + SLACK_NANOS) {
                cancel();
                alarmNanos = now + left;
                alarm = client.channel.eventLoop().schedule(client.wake, left, TimeUnit.NANOSECONDS);
            }
        }
    }

    void cancel() {
        if (alarm != null) {
            alarm.cancel(false);
        }
    }
}
