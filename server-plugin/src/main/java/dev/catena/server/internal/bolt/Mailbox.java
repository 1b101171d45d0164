package dev.catena.server.internal.bolt;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.access.SignIn;
import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.net.ErrorLog;
import dev.catena.server.internal.run.Problem;
import io.netty.channel.Channel;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands a connection's messages to its session, in order, on whichever worker is free. It holds that worker only while
 * the session can get on. Any thread may call it.
 */
final class Mailbox implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Mailbox.class);

    /** Reading stops while so much waits. */
    private static final int MAX_WAITING_BYTES = 1 << 18;

    private static final int BYTES_PER_MESSAGE = 64;

    private final Executor workers;
    private final Channel channel;
    private final BoltSession session;
    private final Queue<byte[]> waiting = new ArrayDeque<>();
    private long waitingBytes;
    private boolean running;
    private boolean woken;
    private volatile @Nullable Problem refusal;

    Mailbox(Service service, Channel channel, Version version, SignIn signIn, boolean surplus) {
        this.workers = service.runner().workers();
        this.channel = channel;
        this.session = new BoltSession(new Client(service, channel, version, this::wake), signIn, surplus);
    }

    boolean isSignedIn() {
        return session.isSignedIn();
    }

    void add(byte[] message) {
        if (Message.isReset(message)) {
            session.interrupt();
        }
        synchronized (this) {
            waiting.add(message);
            count(message.length + BYTES_PER_MESSAGE);
        }
    }

    /** Ends the connection with a failure, once the messages before it have been answered. */
    void refuse(Problem problem) {
        refusal = problem;
    }

    private void count(long bytes) {
        waitingBytes += bytes;
        channel.config().setAutoRead(waitingBytes < MAX_WAITING_BYTES);
    }

    /** Has a worker look for something to do. */
    void wake() {
        synchronized (this) {
            woken = true;
            if (running) {
                return;
            }
            running = true;
        }
        try {
            workers.execute(this);
        } catch (RuntimeException | Error noWorker) {
            giveUp();
        }
    }

    @Override
    public void run() {
        try {
            while (channel.isActive()) {
                if (!step() && rests()) {
                    return;
                }
            }
            session.close();
        } catch (Throwable failure) {
            ErrorLog.write(LOG, failure);
            giveUp();
        }
    }

    /** Returns false if there was nothing to do. */
    private boolean step() {
        Problem last = refusal;
        byte[] message = session.catchUp() ? poll() : null;
        if (message != null) {
            session.handle(message);
            return true;
        } else if (last != null && session.catchUp() && isEmpty()) {
            session.breakOff(last);
        }
        session.rest();
        return false;
    }

    private synchronized boolean isEmpty() {
        return waiting.isEmpty();
    }

    private synchronized byte @Nullable [] poll() {
        byte[] message = waiting.poll();
        if (message != null) {
            count(-message.length - BYTES_PER_MESSAGE);
        }
        return message;
    }

    private synchronized boolean rests() {
        running = woken;
        woken = false;
        return !running;
    }

    /** It stays marked as running, so that no worker comes again. */
    private void giveUp() {
        Connections.abort(channel);
        session.close();
    }
}
