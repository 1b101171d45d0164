package dev.catena.search.internal.words;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.kind.IndexTree;
import dev.catena.storage.internal.kind.IndexView;
import java.util.Map;

/** How many texts one key has, and how many words those have. Its cell is the key's position (1), and holds both (8, 8). */
record Totals(long texts, long words) {
    static final Totals NONE = new Totals(0, 0);

    static byte[] key(int field) {
        return new byte[] {(byte) field};
    }

    static Totals stored(IndexTree tree, int field) {
        ByteReader cell = tree.cell(key(field));
        return cell == null ? NONE : new Totals(cell.readLong(), cell.readLong());
    }

    static Totals of(IndexView view, int field) {
        Totals totals = stored(view.stored, field);
        byte[] prefix = PostingKeys.prefix(field, PostingKeys.WHOLE_TEXT);
        for (Map.Entry<byte[], Integer> change :
                view.changes(prefix, IndexTree.after(prefix)).entrySet()) {
            totals = totals.with(change.getKey(), change.getValue());
        }
        return totals;
    }

    Totals with(byte[] entryOfText, int sign) {
        return new Totals(texts + sign, words + (long) sign * PostingKeys.wordsOfText(entryOfText));
    }

    byte[] encode() {
        return texts == 0
                ? Bytes.EMPTY
                : new ByteWriter(2 * Long.BYTES)
                        .writeLong(texts)
                        .writeLong(words)
                        .toArray();
    }
}
