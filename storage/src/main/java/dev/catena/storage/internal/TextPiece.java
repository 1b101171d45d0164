package dev.catena.storage.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * As the one value of a {@link KeyRange}: the texts in a text index that have a piece. Such an index has what follows
 * each place in a text, up to a width. A long text has narrower pieces, of which few are different.
 *
 * @param atEnd whether the piece, which is then shorter than the width, must end the text
 */
public record TextPiece(String text, boolean atEnd, boolean ofLongText) {
    public static final int LONG_TEXT_UNITS = 2048;

    /** A wanted text may be long, and each piece that is considered costs an estimate. */
    private static final int MAX_CONSIDERED = 16;

    public static int width(boolean ofLongText) {
        return ofLongText ? 3 : 6;
    }

    /** Pieces of which each is in every text that contains, or ends with, some text that is not empty. */
    public static List<TextPiece> of(String wanted, boolean atEnd, boolean ofLongText) {
        int width = width(ofLongText);
        int places = wanted.length() - width + 1;
        List<TextPiece> pieces = new ArrayList<>();
        if (atEnd || places <= 0) {
            pieces.add(new TextPiece(wanted.substring(Math.max(0, places)), atEnd, ofLongText));
        }
        for (int at = 0; at < places; at += 1 + places / MAX_CONSIDERED) {
            pieces.add(new TextPiece(wanted.substring(at, at + width), false, ofLongText));
        }
        return pieces;
    }
}
