package dev.catena.io.internal.text;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file that can be read many times, through gzip if need be. Failures to read it are {@link InputException}s. */
public final class Input implements AutoCloseable {
    /** For a reading that does not count as progress. */
    public static final LongConsumer UNCOUNTED = bytes -> {};

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int HEAD_CHARACTERS = 1 << 18;
    private static final String GZIP = "\u001f\u008b";
    private static final String GRYO = "gio\0\0\0\0\0";

    /** Zip (and so xlsx), old Excel, zstd, xz and bzip2. */
    private static final List<String> ARCHIVES =
            List.of("PK\3\4", "\u00d0\u00cf\u0011\u00e0", "(\u00b5/\u00fd", "\u00fd7zXZ", "BZh91AY");

    private final Path given;
    private final Path path;
    private final @Nullable Charset encoding;
    private final Consumer<String> notes;

    private Input(Path given, Path path, @Nullable Charset encoding, Consumer<String> notes) {
        this.given = given;
        this.path = path;
        this.encoding = encoding;
        this.notes = notes;
    }

    /** A pipe is copied to a temporary file, which {@link #close} deletes. */
    public static Input of(Path file, @Nullable Charset encoding, Consumer<String> notes) {
        if (Files.isRegularFile(file)) {
            return new Input(file, file, encoding, notes);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            Path copy = Files.createTempFile("catena-import", null);
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                pipe.transferTo(out);
            }
            return new Input(file, copy, encoding, notes);
        } catch (IOException e) {
            throw new InputException(file, InputException.describe(e));
        }
    }

    public String name() {
        return given.toString();
    }

    /** The name without folders and extensions. */
    public String stem() {
        return String.valueOf(given.getFileName()).replaceFirst("(?i)(?<=.)(\\.[a-z]+)?(\\.gz)?$", "");
    }

    public boolean is(Path file) {
        try {
            return Files.isSameFile(given, file);
        } catch (IOException notThere) {
            return false;
        }
    }

    public long bytes() {
        return path.toFile().length();
    }

    /** Tells the user what was concluded about this file. */
    public void note(String message) {
        notes.accept(name() + ": " + message);
    }

    public InputException failure(IOException cause) {
        String reason = cause instanceof EOFException ? "the file is cut short" : InputException.describe(cause);
        return new InputException(name(), reason);
    }

    /** @param progress hears how many more bytes of the file as stored have been read */
    public InputStream openBytes(LongConsumer progress) throws IOException {
        InputStream stored = new BufferedInputStream(new Counted(Files.newInputStream(path), progress), BUFFER_BYTES);
        try {
            return peek(stored).startsWith(GZIP)
                    ? new BufferedInputStream(new GZIPInputStream(stored, BUFFER_BYTES), BUFFER_BYTES)
                    : stored;
        } catch (IOException e) {
            stored.close();
            throw e;
        }
    }

    public Reader openText(LongConsumer progress) throws IOException {
        return new TextDecoder(this, openBytes(progress), encoding);
    }

    public boolean isGryo() {
        return magic().startsWith(GRYO);
    }

    /** The start of the text, from which the format is detected. */
    public String head() {
        if (ARCHIVES.stream().anyMatch(magic()::startsWith)) {
            throw new InputException(
                    name(),
                    "this is an archive or a workbook. Unpack it, or save it as CSV; only gzip is read as it is");
        }
        try (Reader text = openText(UNCOUNTED)) {
            StringBuilder head = new StringBuilder();
            char[] block = new char[8192];
            for (int read = text.read(block); read > 0 && head.length() < HEAD_CHARACTERS; read = text.read(block)) {
                head.append(block, 0, read);
            }
            return head.toString();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public String wholeText() {
        try (Reader text = openText(UNCOUNTED)) {
            StringWriter whole = new StringWriter();
            text.transferTo(whole);
            return whole.toString();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private String magic() {
        try (InputStream in = openBytes(UNCOUNTED)) {
            return peek(in);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static String peek(InputStream in) throws IOException {
        in.mark(GRYO.length());
        String start = new String(in.readNBytes(GRYO.length()), StandardCharsets.ISO_8859_1);
        in.reset();
        return start;
    }

    @Override
    public void close() {
        if (!path.equals(given) && !path.toFile().delete()) {
            note("its temporary copy " + path + " could not be deleted");
        }
    }

    private static final class Counted extends FilterInputStream {
        private final LongConsumer progress;

        Counted(InputStream in, LongConsumer progress) {
            super(in);
            this.progress = progress;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = super.read(bytes, offset, length);
            progress.accept(Math.max(read, 0));
            return read;
        }
    }
}
