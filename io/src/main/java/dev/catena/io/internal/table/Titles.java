package dev.catena.io.internal.table;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.table.Column.Role;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.CellType;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one title of a header. Case and spaces do not matter, except in the name of a property. */
final class Titles {
    /** {@code name:type(space)[]{options}} */
    private static final Pattern TYPED = Pattern.compile("(?s)(.*?)\\s*(?<!\\\\):\\s*([A-Za-z_][\\w -]*?)\\s*"
            + "(?:\\(([^()]*)\\))?\\s*(\\[\\s*])?\\s*(?:\\{([^{}]*)})?");

    private static final int LONGEST = 1000;
    private static final Map<String, Role> GREMLIN_ROLES =
            Map.of("~id", Role.ID, "~label", Role.LABEL, "~from", Role.SOURCE, "~to", Role.TARGET);
    private static final Map<String, Role> NEO4J_ROLES = Map.of(
            "id",
            Role.ID,
            "label",
            Role.LABEL,
            "type",
            Role.LABEL,
            "startid",
            Role.SOURCE,
            "endid",
            Role.TARGET,
            "ignore",
            Role.IGNORED);

    private Titles() {}

    static String folded(String title) {
        return title.replaceAll("[\\h_-]", "").toLowerCase(Locale.ROOT);
    }

    static boolean isOfGremlin(String title) {
        return GREMLIN_ROLES.containsKey(folded(title));
    }

    /** RDF's {@code rdf:type} and {@code rdfs:label} are not. */
    static boolean isOfNeo4j(String title) {
        Matcher typed = TYPED.matcher(title);
        Role role = title.length() < LONGEST && typed.matches() ? NEO4J_ROLES.get(folded(typed.group(2))) : null;
        return role != null && role != Role.IGNORED && !typed.group(1).matches("rdfs?|dc|dcterms|skos");
    }

    static String withoutType(String title) {
        Matcher typed = TYPED.matcher(title);
        return title.length() < LONGEST && typed.matches() && CellType.named(typed.group(2)) != null
                ? typed.group(1)
                : title;
    }

    /** The type that a title ends in, or null. */
    static @Nullable CellType typeOf(String title) {
        Matcher typed = TYPED.matcher(title);
        return title.length() < LONGEST && typed.matches() ? CellType.named(typed.group(2)) : null;
    }

    /** @param ofText false for a file whose values have types of their own */
    static Column column(String title, Dialect dialect, boolean ofText, boolean integerIds) {
        Role role = dialect == Dialect.GREMLIN ? GREMLIN_ROLES.get(folded(title)) : null;
        boolean strict = ofText && dialect.statesTypes();
        if (role != null) {
            return Column.of(title, role);
        } else if (title.isEmpty()) {
            return Column.of(title, dialect == Dialect.NEO4J ? Role.IGNORED : Role.UNTITLED);
        } else if (title.startsWith("~") && !title.endsWith(":IGNORE")) {
            throw new BadValue(quote(title) + " is none of ~id, ~label, ~from and ~to");
        }
        Matcher typed = TYPED.matcher(title);
        if (typed.matches()) {
            String word = folded(typed.group(2));
            role = dialect == Dialect.NEO4J || word.equals("ignore") ? NEO4J_ROLES.get(word) : null;
            if (role != null) {
                return special(typed, role, integerIds);
            } else if (strict || CellType.named(word) != null) {
                return property(typed, dialect == Dialect.GREMLIN && ofText);
            }
        } else if (strict && title.replace("\\:", "").contains(":")) {
            throw new BadValue(quote(title) + " is not a name and a type" + colonAdvice(title));
        }
        return Column.property(title, title.replace("\\:", ":"), strict ? CellType.STRING : null);
    }

    private static Column special(Matcher typed, Role role, boolean integerIds) {
        String idType = option(typed, "id-type", integerIds ? "long" : "string");
        CellType type = CellType.named(idType) == CellType.STRING ? CellType.STRING : CellType.LONG;
        return new Column(
                typed.group(),
                role,
                role == Role.ID ? key(typed) : "",
                type,
                false,
                space(typed),
                ZoneOffset.UTC,
                null,
                false);
    }

    private static Column property(Matcher typed, boolean ofNeptune) {
        String title = typed.group();
        CellType type = CellType.named(folded(typed.group(2)));
        if (type == null) {
            throw new BadValue(quote(typed.group(2)) + " is not one of the types " + Arrays.toString(CellType.values())
                    + colonAdvice(title));
        } else if (key(typed).isEmpty()) {
            throw new BadValue("the column " + quote(title) + " has no name");
        }
        String crs = option(typed, "crs", "");
        // Neptune's Date is an instant, as is Gremlin's datetime().
        CellType meant = ofNeptune && type == CellType.DATE ? CellType.DATETIME : type;
        return new Column(
                title,
                Role.PROPERTY,
                key(typed),
                meant,
                typed.group(4) != null,
                space(typed),
                ZoneId.of(option(typed, "timezone", "Z")),
                crs.isEmpty() ? null : crs,
                Boolean.parseBoolean(option(typed, "exact", "")));
    }

    private static String key(Matcher typed) {
        return typed.group(1).replace("\\:", ":");
    }

    private static String space(Matcher typed) {
        return Objects.requireNonNullElse(typed.group(3), "").strip();
    }

    private static String colonAdvice(String title) {
        return ". If the colon is part of the name, write " + title + ":string";
    }

    private static String option(Matcher typed, String name, String otherwise) {
        for (String option : Objects.requireNonNullElse(typed.group(5), "").split(",", -1)) {
            String[] parts = option.split(":", 2);
            if (parts.length == 2 && parts[0].strip().equalsIgnoreCase(name)) {
                return parts[1].replaceAll("['\"]", "").strip();
            }
        }
        return otherwise;
    }

    /** neo4j-admin allows unquoted commas between the braces of a column's options. */
    static List<String> of(List<String> cells) {
        List<String> titles = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            String title = cells.get(i);
            while (title.indexOf('{') >= 0 && title.matches("(?s)[^:]*:[^{]*\\{[^}]*") && i + 1 < cells.size()) {
                title += "," + cells.get(++i);
            }
            titles.add(title.strip());
        }
        return titles;
    }
}
