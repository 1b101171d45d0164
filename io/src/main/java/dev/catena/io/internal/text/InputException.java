package dev.catena.io.internal.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A file is missing, or holds something that cannot be read. The message names the place and the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final long line;
    private final int column;
    private final String reason;
    private final Fault fault;

    public InputException(Object file, String reason) {
        this(file, 0, 0, reason);
    }

    /** Lines and columns count from 1; zero means unknown. */
    public InputException(Object file, long line, int column, String reason) {
        this(file, line, column, reason, Fault.OTHER);
    }

    public InputException(Object file, long line, int column, String reason, Fault fault) {
        super(
                file + (line > 0 ? ", line " + line : "") + (column > 0 ? ", column " + column : "") + ": " + reason,
                null,
                false,
                false);
        this.file = file.toString();
        this.line = line;
        this.column = column;
        this.reason = reason;
        this.fault = fault;
    }

    /** What went wrong, in words; many of the JDK's messages are only a path. */
    public static String describe(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or directory";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileSystemException known && known.getReason() != null) {
            return known.getReason();
        }
        return failure.getMessage() != null
                ? failure.getMessage()
                : failure.getClass().getSimpleName();
    }

    public String file() {
        return file;
    }

    public long line() {
        return line;
    }

    public int column() {
        return column;
    }

    public String reason() {
        return reason;
    }

    public Fault fault() {
        return fault;
    }
}
