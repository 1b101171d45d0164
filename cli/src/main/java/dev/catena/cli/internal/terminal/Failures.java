package dev.catena.cli.internal.terminal;

import dev.catena.internal.structure.FailureText;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreInUseException;
import dev.catena.storage.UnavailableException;
import dev.catena.storage.UnknownOutcomeException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystemException;
import java.util.concurrent.CancellationException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into a short message and an exit code. */
public final class Failures {
    public static final String MAY_BE_STORED = "The write may be stored or not. Read before running it again.";

    private Failures() {}

    public static int reportUsage(ParameterException mistake, Streams streams) {
        streams.note("catena: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, streams.err());
        streams.note("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return Exit.USAGE.code();
    }

    public static int report(Throwable failure, Streams streams) {
        CommandException explained = explain(failure, Exit.UNEXPECTED);
        if (explained.exit() != Exit.BROKEN_PIPE) {
            streams.note("catena: " + explained.getMessage());
        }
        if (System.getenv("CATENA_DEBUG") != null) {
            failure.printStackTrace(streams.err());
        }
        return explained.exit().code();
    }

    /** @param otherwise the exit for a failure that is not about files, the store or the process */
    public static CommandException explain(Throwable failure, Exit otherwise) {
        if (failure instanceof CommandException explained) {
            return explained;
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnknownOutcomeException) {
                return new CommandException(Exit.UNKNOWN_OUTCOME, cause.getMessage() + "\n" + MAY_BE_STORED, failure);
            }
        }
        if (isInterruption(failure)) {
            return new CommandException(Exit.INTERRUPTED, "Interrupted.", failure);
        } else if (failure instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            String advice = "Out of memory, with a heap of " + megabytes + " MB. Give it more, as in JAVA_OPTS=-Xmx8g";
            return new CommandException(Exit.UNEXPECTED, advice, failure);
        } else if (failure instanceof StackOverflowError) {
            return new CommandException(otherwise, "The input is nested too deeply", failure);
        } else if (failure instanceof UncheckedIOException wrapper && wrapper.getCause() != null) {
            return explain(wrapper.getCause(), otherwise);
        } else if (failure instanceof FileSystemException file) {
            return new CommandException(Exit.FILE, file.getFile() + ": " + InputException.describe(file), failure);
        }
        Exit exit = exitOf(failure, otherwise);
        String message = exit == Exit.UNEXPECTED
                ? "Unexpected " + failure + ". Set CATENA_DEBUG=1 to see where"
                : messageOf(failure);
        return new CommandException(exit, message, failure);
    }

    private static Exit exitOf(Throwable failure, Exit otherwise) {
        if (failure instanceof StoreInUseException
                || failure instanceof UnavailableException
                || failure instanceof BindException) {
            return Exit.UNAVAILABLE;
        } else if (failure instanceof CorruptStoreException) {
            return Exit.DAMAGED;
        } else if (failure instanceof InputException || failure instanceof IOException) {
            return Exit.FILE;
        }
        // A store's finer exceptions, such as a duplicate key, are the fault of the query or the file at hand.
        boolean ofStore = failure.getClass() == StoreException.class
                || (failure instanceof StoreException && otherwise == Exit.UNEXPECTED);
        return ofStore ? Exit.STORE : otherwise;
    }

    private static boolean isInterruption(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InterruptedException
                    || cause.getClass() == InterruptedIOException.class
                    || cause instanceof ClosedByInterruptException
                    || cause instanceof CancellationException
                    || (cause == failure && cause instanceof TraversalInterruptedException)) {
                return true;
            }
        }
        return false;
    }

    /** Skips wrappers that only repeat their cause. */
    private static String messageOf(Throwable failure) {
        Throwable cause = failure.getCause();
        String message = FailureText.of(failure);
        if (cause != null && (message == null || message.equals(cause.toString()))) {
            return messageOf(cause);
        }
        return message != null ? message : failure.getClass().getSimpleName();
    }
}
