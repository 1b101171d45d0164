package dev.catena.cypher.internal.check;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Span;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers the names that a statement reads, each with the first place where it stands. */
final class Mentions {
    /** How far before its value a key is looked for. */
    private static final int MAX_GAP_CHARACTERS = 64;

    private final Map<Mention, Mention> first = new HashMap<>();

    List<Mention> inOrder() {
        return first.values().stream()
                .sorted(Comparator.comparingInt(mention -> mention.span().start()))
                .toList();
    }

    void labels(Labels labels, Mention.Sort sort) {
        labels.forEachLeaf(leaf -> {
            if (leaf instanceof Labels.Name name && !name.name().isEmpty()) {
                add(new Mention(sort, name.name(), name.span()));
            }
        });
    }

    void entity(PathPattern.Entity entity) {
        labels(entity.labels(), entity instanceof PathPattern.Node ? Mention.Sort.LABEL : Mention.Sort.TYPE);
        if (entity.properties() instanceof Expr.MapOf map) {
            for (int index = 0; index < map.keys().size(); index++) {
                key(
                        map.keys().get(index),
                        map.span(),
                        map.children().get(index).span().start());
            }
        }
    }

    /** @param end an offset that the key stands just before */
    void key(String key, Span within, int end) {
        int from = Math.max(within.start(), end - key.length() - MAX_GAP_CHARACTERS);
        int found = within.source().substring(from, Math.max(from, end)).lastIndexOf(key);
        add(new Mention(Mention.Sort.KEY, key, found < 0 ? within : new Span(within.source(), from + found, end)));
    }

    /** All spans are equal, so a name is kept once. */
    private void add(Mention mention) {
        first.merge(
                mention,
                mention,
                (known, other) -> known.span().start() <= other.span().start() ? known : other);
    }
}
