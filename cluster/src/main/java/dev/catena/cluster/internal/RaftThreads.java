package dev.catena.cluster.internal;

import org.apache.ratis.util.Daemon;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The threads of one member's Raft server. Ratis neither replaces one that dies nor notices, so this group does. */
final class RaftThreads extends ThreadGroup {
    private volatile @Nullable Throwable failure;

    RaftThreads(String member) {
        super("catena-member-" + member);
    }

    @Override
    public void uncaughtException(Thread thread, Throwable cause) {
        // The threads of pools inherit this group too, but their pools replace them.
        if (thread instanceof Daemon && cause instanceof Error) {
            fail(cause);
        } else {
            LoggerFactory.getLogger(RaftThreads.class).warn("The thread {} ended", thread.getName(), cause);
        }
    }

    /** A thread, not yet started, that the member cannot do without. */
    Thread essential(String name, Runnable work) {
        Thread thread = new Thread(this, work, name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, cause) -> fail(cause));
        return thread;
    }

    /** Records that the server cannot go on. It allocates nothing, since the cause may be a full heap. */
    void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    @Nullable
    Throwable failure() {
        return failure;
    }
}
