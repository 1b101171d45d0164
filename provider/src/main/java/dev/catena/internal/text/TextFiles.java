package dev.catena.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/** Opens what a file holds, through gzip or a zip of one file. */
public final class TextFiles {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final char MARK = '\uFEFF';

    private TextFiles() {}

    /** @param stored the file's own bytes, from the start */
    public static InputStream unpack(Path file, InputStream stored) throws IOException {
        InputStream in = new BufferedInputStream(stored, BUFFER_BYTES);
        try {
            String start = peek(in);
            InputStream unpacked = start.startsWith("\u001f\u008b")
                    ? new GZIPInputStream(in, BUFFER_BYTES)
                    : start.startsWith("PK\3\4") ? onlyEntry(file, new ZipInputStream(in)) : null;
            return unpacked == null ? in : new BufferedInputStream(unpacked, BUFFER_BYTES);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static InputStream onlyEntry(Path file, ZipInputStream in) throws IOException {
        List<String> names;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            names = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> !name.matches("__MACOSX/.*|(.*/)?(\\.[^/]*)?"))
                    .toList();
        } catch (ZipException damaged) {
            throw new IOException("this zip or workbook is damaged", damaged);
        }
        for (ZipEntry entry = in.getNextEntry(); entry != null && names.size() == 1; entry = in.getNextEntry()) {
            if (names.contains(entry.getName())) {
                return in;
            }
        }
        throw new IOException(
                "this is a workbook, or a zip of " + names.size() + " files. Save it as CSV, or unpack it");
    }

    /** The first eight bytes, a character for each, which are left unread. */
    public static String peek(InputStream in) throws IOException {
        in.mark(Long.BYTES);
        String start = new String(in.readNBytes(Long.BYTES), ISO_8859_1);
        in.reset();
        return start;
    }

    /** The encoding whose byte-order mark the bytes start with. */
    public static Optional<Charset> markedEncoding(InputStream in) throws IOException {
        String start = peek(in);
        return Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
                .map(Charset::forName)
                .filter(charset ->
                        start.startsWith(new String(String.valueOf(MARK).getBytes(charset), ISO_8859_1)))
                .findFirst();
    }

    /** The text after any byte-order marks. */
    public static BufferedReader text(InputStream in, CharsetDecoder decoder) throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(in, decoder));
        do {
            text.mark(1);
        } while (text.read() == MARK);
        text.reset();
        return text;
    }
}
