package dev.catena.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;

/**
 * The standard streams. Text is always UTF-8.
 *
 * @param bytesOut standard output, which unlike {@code System.out} reports a failed write
 */
public record Streams(InputStream in, OutputStream bytesOut, PrintWriter err, boolean errIsTerminal) {
    public static Streams ofProcess() {
        return new Streams(
                System.in,
                new StandardOutput(),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
                // Java 17 cannot ask about one stream, so bin/catena does.
                Boolean.getBoolean("catena.stderr.terminal"));
    }

    /** A new writer to standard output. Flush it when done. */
    public Writer out() {
        return new OutputStreamWriter(bytesOut, UTF_8);
    }

    public void print(String data) throws IOException {
        bytesOut.write(data.getBytes(UTF_8));
        bytesOut.flush();
    }

    /** A message for the user. It may quote data, which must not be able to steer the terminal. */
    public void note(String message) {
        message.lines().forEach(line -> err.println(ValueText.printable(line.replace('\t', ' '))));
    }

    private static final class StandardOutput extends FileOutputStream {
        StandardOutput() {
            super(FileDescriptor.out);
        }

        @Override
        public void write(byte[] bytes) {
            write(bytes, 0, bytes.length);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                super.write(bytes, offset, length);
            } catch (IOException e) {
                Exit exit = String.valueOf(e.getMessage()).contains("Broken pipe") ? Exit.BROKEN_PIPE : Exit.FILE;
                throw new CommandException(exit, "Cannot write to standard output: " + e.getMessage(), e);
            }
        }
    }
}
