package dev.catena.storage.internal.graph;

import dev.catena.storage.internal.Scalars;
import dev.catena.storage.internal.TextPiece;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.value.KeyCodec;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The further entries of a text index, which lie after all families of values.
 *
 * <pre>
 * 32, or 33 for a long text
 * each UTF-16 unit of the piece plus 1, as a varint; 0 if the text ends before the piece is of full width
 * a lie that says nothing (1), the element (5)
 * </pre>
 */
final class TextPieces {
    private static final int SHORT_TEXT = 32;
    private static final int LONG_TEXT = 33;

    private TextPieces() {}

    static void addEntries(@Nullable Object value, long ref, List<byte[]> entries) {
        if (value == null || !(Scalars.canonical(value) instanceof String text)) {
            return;
        }
        boolean isLong = text.length() > TextPiece.LONG_TEXT_UNITS;
        int width = TextPiece.width(isLong);
        Set<String> seen = new HashSet<>();
        for (int at = 0; at < text.length(); at++) {
            String piece = text.substring(at, Math.min(text.length(), at + width));
            if (seen.add(piece)) {
                entries.add(start(new TextPiece(piece, piece.length() < width, isLong))
                        .writeByte(KeyCodec.UNORDERED)
                        .writeRef(ref)
                        .toArray());
            }
        }
    }

    /** The first key of a piece's entries, and the first after them. */
    static byte[] bound(TextPiece piece, boolean after) {
        byte[] key = start(piece).toArray();
        // A varint ends below 128, so this never carries.
        key[key.length - 1] = (byte) (key[key.length - 1] + (after ? 1 : 0));
        return key;
    }

    private static ByteWriter start(TextPiece piece) {
        ByteWriter key = new ByteWriter().writeByte(piece.ofLongText() ? LONG_TEXT : SHORT_TEXT);
        piece.text().chars().forEach(unit -> key.writeVarint(unit + 1L));
        return piece.atEnd() ? key.writeByte(0) : key;
    }
}
