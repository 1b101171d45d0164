package dev.catena.cli.internal.query;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.server.internal.run.Statement.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** How far a script has come, so that a failure's message and exit code are true to what is stored. */
public final class ScriptProgress {
    private final int statements;

    /** Asked only after a failure, since for a server's statement that takes a parse. */
    private final List<Supplier<Effect>> committed = new ArrayList<>();

    private boolean nextPartlyCommitted;

    public ScriptProgress(int statements) {
        this.statements = statements;
    }

    void statementCommitted(Supplier<Effect> effect) {
        committed.add(effect);
    }

    void statementPartlyCommitted() {
        nextPartlyCommitted = true;
    }

    /**
     * Says what is stored in spite of a failure, and gives the exit code. If the last statement has written and
     * committed, that is 0: a script that saw a failure would write a second time.
     *
     * @throws CommandException if nothing is stored
     */
    public int report(Throwable failure, Streams streams) {
        CommandException explained = Failures.explain(failure, Exit.UNEXPECTED);
        int done = committed.size();
        if (done == statements && committed.get(done - 1).get() == Effect.WRITES) {
            if (explained.exit() != Exit.BROKEN_PIPE) {
                streams.note("Everything is committed, but this failed afterwards: " + explained.getMessage());
            }
            return 0;
        }
        boolean earlierWrites = committed.stream().anyMatch(effect -> effect.get() != Effect.READS);
        if (!earlierWrites && !nextPartlyCommitted) {
            throw explained;
        }
        int exitCode = Failures.report(explained, streams);
        if (earlierWrites) {
            streams.note(done == 1 ? "Statement 1 is committed." : "Statements 1 to " + done + " are committed.");
        }
        if (nextPartlyCommitted) {
            streams.note("What statement " + (done + 1) + " had committed by itself is stored.");
        }
        return exitCode;
    }
}
