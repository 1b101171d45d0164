package dev.catena.search.internal.words;

import dev.catena.storage.internal.kind.IndexedElements;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.SmallFloat;

/** The words under one key of one element, counted and placed as Lucene's own index would have them. */
final class AnalysedText {
    final Map<BytesRef, IntList> positions = new HashMap<>();
    private final long ref;
    private final int field;
    private int words;

    /** Words at the position of the one before, which do not make the text longer. */
    private int overlaps;

    AnalysedText(IndexedElements elements, long ref, int field) {
        this.ref = ref;
        this.field = field;
        int position = -1;
        for (String text : elements.texts(ref, field)) {
            try (TokenStream tokens = FullTextKind.analyserOf(elements.index).tokenStream("", text)) {
                TermToBytesRefAttribute word = tokens.getAttribute(TermToBytesRefAttribute.class);
                PositionIncrementAttribute step = tokens.addAttribute(PositionIncrementAttribute.class);
                for (tokens.reset(); tokens.incrementToken(); words++) {
                    position += step.getPositionIncrement();
                    overlaps += step.getPositionIncrement() == 0 ? 1 : 0;
                    positions
                            .computeIfAbsent(PostingKeys.shortened(word.getBytesRef()), absent -> new IntArrayList(1))
                            .add(position);
                }
                tokens.end();
                position += step.getPositionIncrement();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    void addEntries(List<byte[]> entries) {
        int norm = SmallFloat.intToByte4(words - overlaps);
        positions.forEach(
                (word, places) -> entries.add(PostingKeys.entry(field, word, ref, norm, places.size(), places)));
        if (words > 0) {
            entries.add(PostingKeys.entry(field, PostingKeys.WHOLE_TEXT, ref, norm, words, IntList.of()));
        }
    }
}
