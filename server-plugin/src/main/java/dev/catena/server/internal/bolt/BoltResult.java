package dev.catena.server.internal.bolt;

import dev.catena.server.internal.packstream.PackWriter;
import dev.catena.server.internal.packstream.ValueWriter;
import dev.catena.server.internal.run.Outlet;
import dev.catena.server.internal.run.PagedQuery;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.Reply;
import dev.catena.server.internal.run.Results;
import io.netty.buffer.ByteBuf;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One statement's rows as RECORD messages, as many as the client has asked for. */
final class BoltResult implements Reply {
    /** A fraction of a usual page, so that the client decodes its first rows while the rest are made. */
    private static final int PIECE_BYTES = 1 << 12;

    final long number;
    final @Nullable BoltStatement statement;

    /** Those that are too few to be worth a message to the network by themselves. */
    final PackWriter rows;

    @Nullable
    PagedQuery query;

    private final BoltTransaction transaction;
    private final Transcript.@Nullable Entry heard;
    private final Outlet outlet;
    private final ValueWriter values;
    private long asked;
    private long given;
    private boolean sends;
    private boolean hasRows;
    private long askedNanos;

    /** @param heard keeps what the client is told, if that may be needed */
    BoltResult(
            BoltTransaction transaction,
            long number,
            @Nullable BoltStatement statement,
            Transcript.@Nullable Entry heard) {
        this.transaction = transaction;
        this.number = number;
        this.statement = statement;
        this.heard = heard;
        this.outlet = transaction.client.service.outlet(transaction.client.channel);
        this.rows = new PackWriter(outlet::reserveWorkingMemory);
        this.values = new ValueWriter(rows, transaction.client.forms);
    }

    /** @param keeps false if the rows are to be dropped */
    void ask(long count, boolean keeps) {
        asked = count;
        given = 0;
        sends = keeps;
        askedNanos = System.nanoTime();
    }

    BoltResult askingForAll() {
        asked = Long.MAX_VALUE;
        return this;
    }

    /** Whether it has given all that was asked for. */
    boolean isAnswered() {
        return given == asked;
    }

    long millisSinceAsked() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - askedNanos);
    }

    boolean hasRows() {
        return hasRows;
    }

    @Override
    public Outlet outlet() {
        return outlet;
    }

    @Override
    public String protocol() {
        return BoltTransaction.PROTOCOL;
    }

    @Override
    public void begin(Results results) {
        rows.take();
        given = 0;
        hasRows = false;
    }

    @Override
    public boolean isAsked() {
        return asked > 0;
    }

    @Override
    public boolean wantsRest() {
        return sends || asked != Long.MAX_VALUE;
    }

    @Override
    public boolean hasRoom() {
        return given < asked && outlet.backlog() == null;
    }

    @Override
    public void add(@Nullable Object row) {
        given++;
        hasRows = true;
        int before = rows.size();
        if (before == 0) {
            outlet.freeWorkingMemory();
        }
        if (sends) {
            values.message(Client.RECORD, Objects.requireNonNull(row));
        }
        if (heard != null) {
            heard.hear(rows.since(before));
        }
        if (rows.size() >= PIECE_BYTES) {
            // The answers before these must leave first.
            transaction.client.flush();
            ByteBuf piece = rows.take();
            outlet.freeWorkingMemory();
            outlet.hold(piece, piece.readableBytes());
        }
    }

    @Override
    public void end(Results results) {
        if (heard != null) {
            heard.end(results.counts().get(), wantsRest());
        }
    }

    @Override
    public void fail(Problem problem) {
        transaction.stopped(problem);
    }
}
