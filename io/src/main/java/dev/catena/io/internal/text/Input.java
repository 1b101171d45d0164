package dev.catena.io.internal.text;

import static java.nio.charset.CodingErrorAction.REPLACE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that can be read many times, unpacked if need be. Failures to read it are {@link InputException}s. */
public final class Input implements AutoCloseable {
    /** For a reading that does not count as progress. */
    public static final LongConsumer UNCOUNTED = bytes -> {};

    private static final int HEAD_CHARACTERS = 1 << 18;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** Old Excel, zstd, xz and bzip2. */
    private static final Pattern PACKED = Pattern.compile("\\xd0\\xcf\\x11\\xe0|\\(\\xb5/\\xfd|\\xfd7zXZ|BZh91AY");

    private static final Pattern UTF_8_LETTER =
            Pattern.compile("[\\xc2-\\xdf][\\x80-\\xbf]|[\\xe0-\\xf4][\\x80-\\xbf]{2}");

    /** Western text has few accents in a row, where Cyrillic, Greek and Asian code pages have whole words. */
    private static final Pattern NOT_WESTERN = Pattern.compile("[\\x80-\\xff]{5}|[\\x81\\x8d\\x8f\\x90\\x9d]");

    /** An editor leaves "UTF-8" standing when it saves in a code page, so that one is not taken on trust. */
    private static final Pattern XML_ENCODING =
            Pattern.compile("(?i)<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf)([a-z][\\w.-]*)");

    private final Path given;
    private final Path path;
    private final @Nullable Charset encoding;
    private final Consumer<String> notes;
    private @Nullable Charset charset;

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

    /** Where its bytes are, for a format that is not read in order. */
    public Path path() {
        return path;
    }

    /** The name without folders and extensions. */
    public String stem() {
        return String.valueOf(given.getFileName()).replaceFirst("(?i)(?<=.)(\\.[a-z]+)?(\\.gz|\\.zip)?$", "");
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
        if (cause instanceof CharacterCodingException) {
            try (BufferedReader text = lenientText()) {
                long line = text.lines()
                                .takeWhile(good -> good.indexOf('\uFFFD') < 0)
                                .count()
                        + 1;
                return new InputException(
                        name(), line, 0, "the text is not " + charset() + ". Name the file's encoding with --encoding");
            } catch (IOException e) {
                return failure(e);
            }
        }
        return new InputException(
                name(), cause instanceof EOFException ? "the file is cut short" : InputException.describe(cause));
    }

    /** @param progress hears how many more bytes of the file as stored have been read */
    public InputStream openBytes(LongConsumer progress) throws IOException {
        return TextFiles.unpack(path, new FilterInputStream(Files.newInputStream(path)) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int read = super.read(bytes, offset, length);
                progress.accept(Math.max(read, 0));
                return read;
            }
        });
    }

    /** A byte that does not fit the encoding is an error, and is never replaced. */
    public BufferedReader openText(LongConsumer progress) throws IOException {
        return TextFiles.text(openBytes(progress), charset().newDecoder());
    }

    private BufferedReader lenientText() throws IOException {
        return TextFiles.text(
                openBytes(UNCOUNTED),
                charset().newDecoder().onMalformedInput(REPLACE).onUnmappableCharacter(REPLACE));
    }

    public Charset charset() {
        if (charset == null) {
            try (InputStream in = openBytes(UNCOUNTED)) {
                Charset marked = TextFiles.markedEncoding(in).orElse(encoding);
                charset = marked != null ? marked : unmarkedEncoding(in);
            } catch (IOException e) {
                throw failure(e);
            }
        }
        return charset;
    }

    private Charset unmarkedEncoding(InputStream in) throws IOException {
        byte[] block = in.readNBytes(1 << 16);
        Matcher declared = XML_ENCODING.matcher(new String(block, ISO_8859_1));
        if (block.length > 3 && (block[0] == 0) != (block[1] == 0)) {
            return block[0] == 0 ? UTF_16BE : UTF_16LE;
        } else if (declared.lookingAt() && Charset.isSupported(declared.group(1))) {
            return Charset.forName(declared.group(1));
        }
        while (block.length > 0 && new String(block, US_ASCII).indexOf('\uFFFD') < 0) {
            block = in.readNBytes(1 << 16);
        }
        String look = new String(block, ISO_8859_1) + new String(in.readNBytes(1 << 16), ISO_8859_1);
        // An accent before a curly quote passes for UTF-8, so a rare match proves nothing.
        if (12 * UTF_8_LETTER.matcher(look).results().count()
                        >= look.chars().filter(next -> next > 0x7F).count()
                || NOT_WESTERN.matcher(look).find()) {
            return UTF_8;
        }
        note("not UTF-8, so read as Windows-1252. Use --encoding if it is another code page");
        return WESTERN;
    }

    /** The first bytes, a character for each. */
    public String magic() {
        try (InputStream in = openBytes(UNCOUNTED)) {
            return TextFiles.peek(in);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** The start of the text, from which the format is detected. */
    public String head() {
        if (PACKED.matcher(magic()).lookingAt()) {
            throw new InputException(
                    name(),
                    "this is an archive or a workbook. Unpack it, or save it as CSV; gzip and zip are read as they are");
        }
        try (Reader text = lenientText()) {
            CharBuffer head = CharBuffer.allocate(HEAD_CHARACTERS);
            for (int read = 1; read > 0; ) {
                read = text.read(head);
            }
            return head.flip().toString();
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

    @Override
    public void close() {
        if (!path.equals(given) && !path.toFile().delete()) {
            note("its temporary copy " + path + " could not be deleted");
        }
    }
}
