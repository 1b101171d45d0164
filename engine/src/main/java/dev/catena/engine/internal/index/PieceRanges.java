package dev.catena.engine.internal.index;

import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.TextPiece;
import java.util.ArrayList;
import java.util.List;

/** Chooses, of all the pieces that some conditions ask of a text, the rarest: one for short texts and one for long. */
final class PieceRanges {
    /** With no more entries than this, a rarer piece would save less than looking for it costs. */
    private static final int FEW_ENTRIES = 8;

    private PieceRanges() {}

    static List<KeyRange> of(GraphView view, IndexDefinition index, List<Seekable> conditions) {
        List<TextPiece> pieces = new ArrayList<>();
        for (Seekable condition : conditions) {
            if (!(condition.operand.get() instanceof String wanted)) {
                return List.of();
            } else if (!wanted.isEmpty()) {
                pieces.addAll(TextPiece.of(wanted, condition.comparison == Comparison.ENDS_WITH, false));
                pieces.addAll(TextPiece.of(wanted, condition.comparison == Comparison.ENDS_WITH, true));
            }
        }
        return pieces.isEmpty()
                ? List.of(KeyRange.ALL.startingWith(""))
                : List.of(rarest(view, index, pieces, false), rarest(view, index, pieces, true));
    }

    private static KeyRange rarest(GraphView view, IndexDefinition index, List<TextPiece> pieces, boolean ofLongText) {
        KeyRange rarest = KeyRange.ALL;
        long fewest = Long.MAX_VALUE;
        for (TextPiece piece : pieces) {
            long entries = piece.ofLongText() == ofLongText && fewest > FEW_ENTRIES
                    ? view.estimate(index, KeyRange.equalTo(piece))
                    : fewest;
            rarest = entries < fewest ? KeyRange.equalTo(piece) : rarest;
            fewest = Math.min(fewest, entries);
        }
        return rarest;
    }
}
