package dev.catena.cypher.internal.procedure;

import dev.catena.internal.index.ConstraintType;
import dev.catena.internal.index.IndexSpec;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The Cypher that makes an index or a constraint again. */
final class CreateStatements {
    private CreateStatements() {}

    /** Null for one over all labels or types, which only Gremlin can make. */
    static @Nullable String of(IndexSpec index) {
        boolean nodes = index.kind() == Kind.VERTEX;
        String variable = nodes ? "n" : "r";
        String label = index.label();
        String subject = variable
                + (label == null
                        ? ""
                        : index.labels().stream()
                                .map(CreateStatements::quoted)
                                .collect(Collectors.joining("|", ":", "")));
        String head = quoted(String.valueOf(index.name())) + " FOR "
                + (nodes ? "(" + subject + ")" : "()-[" + subject + "]-()");
        if (index.type() == IndexType.LOOKUP) {
            return "CREATE LOOKUP INDEX " + head + " ON EACH " + (nodes ? "labels(n)" : "type(r)");
        } else if (label == null) {
            return null;
        }
        String listed =
                index.keys().stream().map(key -> variable + "." + quoted(key)).collect(Collectors.joining(", "));
        String keys = index.type() == IndexType.FULLTEXT ? "EACH [" + listed + "]" : "(" + listed + ")";
        ConstraintType constraint = index.constraint();
        if (constraint == null) {
            return "CREATE " + (index.perVertex() ? "PER VERTEX" : index.type().name()) + " INDEX " + head + " ON "
                    + keys + (index.type().isRanked() ? options(index) : "");
        }
        String demand =
                switch (constraint) {
                    case UNIQUE -> "UNIQUE";
                    case KEY -> SchemaProcedures.entityType(index.kind()) + " KEY";
                    case EXISTS -> "NOT NULL";
                    case TYPE -> ":: " + index.rule().typeText();
                };
        return "CREATE CONSTRAINT " + head + " REQUIRE " + keys + " IS " + demand;
    }

    /** A setting's text is one of a few known names, and so needs no escapes. */
    private static String options(IndexSpec index) {
        return index.config().entrySet().stream()
                .map(setting -> quoted(setting.getKey()) + ": "
                        + (setting.getValue() instanceof String text ? "'" + text + "'" : setting.getValue()))
                .collect(Collectors.joining(", ", " OPTIONS {indexConfig: {", "}}"));
    }

    private static String quoted(String name) {
        return "`" + name.replace("`", "``") + "`";
    }
}
