package dev.catena.storage.internal;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A place in the change feed: after one row of a commit, or after all of them. The nonce keeps it from being taken for
 * a place in another store's feed. As text, cursors sort in the order of the feed.
 */
public record ChangeCursor(long commit, long row, long nonce) {
    /** The row that stands for the end of a commit. */
    public static final long END = (1L << 40) - 1;

    private static final Pattern TEXT = Pattern.compile("([0-9a-f]{12})-([0-9a-f]{10})-([0-9a-f]{16})");

    /** @throws IllegalArgumentException if the text is no cursor */
    public static ChangeCursor parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a cursor of the change feed");
        }
        return new ChangeCursor(
                HexFormat.fromHexDigitsToLong(parts.group(1)),
                HexFormat.fromHexDigitsToLong(parts.group(2)),
                HexFormat.fromHexDigitsToLong(parts.group(3)));
    }

    @Override
    public String toString() {
        HexFormat hex = HexFormat.of();
        return hex.toHexDigits(commit, 12) + "-" + hex.toHexDigits(row, 10) + "-" + hex.toHexDigits(nonce);
    }
}
