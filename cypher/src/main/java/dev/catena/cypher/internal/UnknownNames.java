package dev.catena.cypher.internal;

import dev.catena.CypherNotification;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.check.Mention;
import dev.catena.cypher.internal.syntax.Places;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.internal.settings.Spelling;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Store;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Warns of the labels, types and keys that a statement reads and the graph has never had. A name that is known stays
 * known, so it is not looked up again. Any thread may call it.
 */
final class UnknownNames {
    private static final int MAX_WARNINGS = 20;
    private static final String CODE = "Neo.ClientNotification.Statement.Unknown%sWarning";

    /** @param names how many names the graph had then */
    private record Findings(int names, List<Mention> unknown, List<CypherNotification> warnings) {}

    private final Store store;
    private volatile Findings findings;

    UnknownNames(Store store, List<Mention> mentions) {
        this.store = store;
        this.findings = new Findings(-1, mentions, List.of());
    }

    List<CypherNotification> warnings() {
        Findings last = findings;
        if (last.unknown.isEmpty()) {
            return List.of();
        }
        int names = store.labels().size() + store.types().size() + store.keys().size();
        if (names != last.names) {
            List<Mention> unknown = last.unknown.stream()
                    .filter(mention -> tableOf(mention).find(mention.name()) == NameTable.UNKNOWN)
                    .toList();
            last = new Findings(
                    names,
                    unknown,
                    unknown.stream().limit(MAX_WARNINGS).map(this::warning).toList());
            findings = last;
        }
        return last.warnings;
    }

    private NameTable tableOf(Mention mention) {
        return switch (mention.sort()) {
            case LABEL -> store.labels();
            case TYPE -> store.types();
            case KEY -> store.keys();
        };
    }

    private CypherNotification warning(Mention mention) {
        return switch (mention.sort()) {
            case LABEL -> warning(mention, "Label", "label", ".");
            case TYPE -> warning(mention, "RelationshipType", "relationship type", ".");
            case KEY -> warning(mention, "PropertyKey", "property key", "");
        };
    }

    /** @param stop what ends the title, which Neo4j has for only two of the three */
    private CypherNotification warning(Mention mention, String code, String noun, String stop) {
        NameTable table = tableOf(mention);
        List<String> known =
                IntStream.range(0, table.size()).mapToObj(table::name).toList();
        String nearest = known.isEmpty() ? "" : "; the nearest is `" + Spelling.nearest(mention.name(), known) + "`";
        Span span = mention.span();
        CypherException.Position place = Places.locate(span.source(), span.start());
        return new CypherNotification(
                CODE.formatted(code),
                "The provided " + noun + " is not in the database" + stop,
                "WARNING",
                "UNRECOGNIZED",
                "The graph has no " + noun + " `" + mention.name() + "`" + nearest,
                span.start(),
                place.line(),
                place.column());
    }
}
