package dev.catena.search.internal.words;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.apache.lucene.util.BytesRef;

/**
 * The entries of a full-text index. An element has one for each different word under each key.
 *
 * <pre>
 * the key's position in the index (1); each byte of the word plus 1, and then 0; the element (5)
 * Lucene's norm, which stands for the text's length (1); a varint for how often the word is there
 * varints for the steps from one of its positions to the next, unless they take more than 16 bytes
 * </pre>
 *
 * A word of more than 120 bytes keeps its first 104, and then 16 hex digits of its SHA-256. One more entry stands for the
 * whole text. Its word is the byte 248, which UTF-8 does not have, and it is there as often as the text has words.
 */
final class PostingKeys {
    static final BytesRef WHOLE_TEXT = new BytesRef(new byte[] {(byte) 248});

    private static final int MAX_WORD_BYTES = 120;
    private static final int DIGEST_BYTES = 8;
    private static final int MAX_POSITION_BYTES = 16;

    private PostingKeys() {}

    /** The word as the index has it. */
    static BytesRef shortened(BytesRef word) {
        if (word.length <= MAX_WORD_BYTES) {
            return BytesRef.deepCopyOf(word);
        }
        String digest = HexFormat.of().formatHex(Bytes.digest(word.bytes, word.offset, word.length), 0, DIGEST_BYTES);
        return new BytesRef(new ByteWriter()
                .write(word.bytes, word.offset, MAX_WORD_BYTES - digest.length())
                .write(digest.getBytes(StandardCharsets.US_ASCII))
                .toArray());
    }

    /** What all entries of a word start with. */
    static byte[] prefix(int field, BytesRef word) {
        byte[] prefix = new byte[word.length + 2];
        prefix[0] = (byte) field;
        for (int i = 0; i < word.length; i++) {
            // Only a word that is sought can have the last byte.
            prefix[1 + i] = (byte) Math.min(0xFF, (word.bytes[word.offset + i] & 0xFF) + 1);
        }
        return prefix;
    }

    static byte[] entry(int field, BytesRef word, long ref, int norm, int frequency, IntList positions) {
        ByteWriter entry = new ByteWriter()
                .write(prefix(field, word))
                .writeRef(ref)
                .writeByte(norm)
                .writeVarint(frequency);
        int start = entry.length();
        for (int i = 0; i < positions.size() && i <= MAX_POSITION_BYTES; i++) {
            entry.writeVarint(positions.getInt(i) - (i == 0 ? 0 : positions.getInt(i - 1)));
        }
        return (entry.length() - start > MAX_POSITION_BYTES ? entry.truncate(start) : entry).toArray();
    }

    static int prefixLength(byte[] array, int start) {
        int end = start + 1;
        while (array[end] != 0) {
            end++;
        }
        return end + 1 - start;
    }

    static BytesRef word(byte[] array, int start) {
        byte[] word = new byte[prefixLength(array, start) - 2];
        for (int i = 0; i < word.length; i++) {
            word[i] = (byte) (array[start + 1 + i] - 1);
        }
        return new BytesRef(word);
    }

    /** The number of words, if the entry stands for a whole text; otherwise zero. */
    static int wordsOfText(byte[] entry) {
        int frequency = 3 + Bytes.REF_BYTES + 1;
        return entry[1] == WHOLE_TEXT.bytes[0] + 1
                ? new ByteReader()
                        .reset(entry, frequency, entry.length - frequency)
                        .readCount()
                : 0;
    }
}
