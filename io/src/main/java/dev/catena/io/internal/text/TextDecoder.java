package dev.catena.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decodes by the first of: a byte-order mark, the user's choice, the zeros of UTF-16, an XML declaration, and the look
 * of the first bytes beyond ASCII. A byte that does not fit is an error with its place, and is never replaced.
 */
final class TextDecoder extends Reader {
    private static final int WINDOW_BYTES = 1 << 15;
    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

    /** Western text has few accents in a row, where Cyrillic, Greek and Asian code pages have whole words. */
    private static final Pattern NOT_WESTERN = Pattern.compile("[\\x80-\\xff]{5}|[\\x81\\x8d\\x8f\\x90\\x9d]");

    private final Input input;
    private final InputStream in;
    private final @Nullable Charset chosen;
    private final ByteBuffer bytes = ByteBuffer.allocate(2 * WINDOW_BYTES).flip();
    private final CharBuffer text = CharBuffer.allocate(WINDOW_BYTES).flip();
    private CharsetDecoder decoder = US_ASCII.newDecoder();
    private boolean started;
    private boolean settled;
    private boolean ended;
    private long line = 1;
    private long charactersInLine;
    private char previous;

    TextDecoder(Input input, InputStream in, @Nullable Charset chosen) {
        this.input = input;
        this.in = in;
        this.chosen = chosen;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!text.hasRemaining()) {
            if (!decodeMore()) {
                return -1;
            }
        }
        int count = Math.min(length, text.remaining());
        text.get(into, offset, count);
        return count;
    }

    private boolean decodeMore() throws IOException {
        if (!ended && bytes.remaining() < WINDOW_BYTES) {
            bytes.compact();
            bytes.position(bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
            ended = bytes.hasRemaining();
            bytes.flip();
        }
        if (!bytes.hasRemaining()) {
            return false;
        }
        boolean atStart = !started;
        if (atStart) {
            started = true;
            settleByStart();
        }
        boolean stuck = decoder.decode(bytes, text.clear(), ended).isError() && text.position() == 0;
        text.flip();
        while (atStart && text.hasRemaining() && text.charAt(0) == '\uFEFF') {
            text.get();
        }
        countLines();
        if (stuck && settled) {
            throw undecodable("these bytes are not " + decoder.charset());
        } else if (stuck) {
            settleByLook();
        }
        return true;
    }

    private void settleByStart() {
        String start = window();
        Matcher declared = XML_ENCODING.matcher(start);
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            settle(UTF_8);
        } else if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
            settle(Charset.forName("UTF-32"));
        } else if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            settle(start.charAt(0) == '\u00ff' ? UTF_16LE : UTF_16BE);
        } else if (chosen != null) {
            settle(chosen);
        } else if (start.length() > 3 && (start.charAt(0) == 0) != (start.charAt(1) == 0)) {
            settle(start.charAt(0) == 0 ? UTF_16BE : UTF_16LE);
        } else if (declared.lookingAt()
                && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
            // An editor leaves "UTF-8" standing when it saves in a code page, so that one is not taken on trust.
            if (!Charset.isSupported(declared.group(1))) {
                throw undecodable("the declared encoding " + declared.group(1) + " is unknown");
            }
            settle(Charset.forName(declared.group(1)));
        }
    }

    private void settleByLook() {
        String asUtf8 = new String(bytes.array(), bytes.position(), bytes.remaining(), UTF_8);
        long malformed = asUtf8.chars().filter(letter -> letter == 0xFFFD).count();
        long wellFormed = asUtf8.chars().filter(letter -> letter > 0x7F).count() - malformed;
        String window = window();
        // The second test finds a replacement character that is itself well formed.
        if (malformed == 0 || window.contains("\u00ef\u00bf\u00bd") || 10 * wellFormed >= malformed) {
            settle(UTF_8);
        } else if (NOT_WESTERN.matcher(window).find()) {
            throw undecodable("the text is neither UTF-8 nor Windows-1252");
        } else {
            input.note("not UTF-8, so read as Windows-1252. Use --encoding if it is another code page");
            settle(Charset.forName("windows-1252"));
        }
    }

    private String window() {
        return new String(bytes.array(), bytes.position(), bytes.remaining(), ISO_8859_1);
    }

    private void settle(Charset charset) {
        decoder = charset.newDecoder();
        settled = true;
    }

    private void countLines() {
        char[] decoded = text.array();
        for (int i = text.position(); i < text.limit(); i++) {
            char next = decoded[i];
            charactersInLine++;
            if (next == '\n' || next == '\r') {
                line += next == '\n' && previous == '\r' ? 0 : 1;
                charactersInLine = 0;
            }
            previous = next;
        }
    }

    private InputException undecodable(String reason) {
        int column = (int) Math.min(charactersInLine + 1, Integer.MAX_VALUE);
        return new InputException(input.name(), line, column, reason + ". Name the file's encoding with --encoding");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
