package dev.catena.io.internal.table;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.table.Column.Role;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a header's titles. Case and spaces do not matter, except in the name of a property. */
final class Headers {
    /** {@code name:type(space)[]{options}} */
    private static final Pattern TYPED = Pattern.compile("(?s)(.*?)\\s*(?<!\\\\):\\s*([A-Za-z_][\\w -]*?)\\s*"
            + "(?:\\(([^()]*)\\))?\\s*(\\[\\s*])?\\s*(?:\\{([^{}]*)})?");

    private static final Map<String, Role> GREMLIN_ROLES =
            Map.of("~id", Role.ID, "~label", Role.LABEL, "~from", Role.SOURCE, "~to", Role.TARGET);
    private static final Map<String, Role> NEO4J_ROLES = Map.of(
            "id", Role.ID,
            "label", Role.LABEL,
            "type", Role.LABEL,
            "startid", Role.SOURCE,
            "endid", Role.TARGET,
            "ignore", Role.IGNORED);

    /** In pairs, the surest first. */
    private static final List<List<String>> ENDS = List.of(
            List.of("source", "target"),
            List.of("source", "destination"),
            List.of("src", "dst"),
            List.of("src", "dest"),
            List.of("from", "to"),
            List.of("origin", "destination"),
            List.of("node1", "node2"));

    private static final List<String> END_SUFFIXES = List.of("", "id", "node", "nodeid");

    private final ImportOptions.Tables options;

    Headers(ImportOptions.Tables options) {
        this.options = options;
    }

    /** The dialect in which these cells are a header, or null. */
    @Nullable
    Dialect recognise(List<String> cells) {
        List<String> titles = rejoinOptions(cells);
        if (titles.stream().anyMatch(title -> GREMLIN_ROLES.containsKey(folded(title)))) {
            return Dialect.GREMLIN;
        } else if (titles.stream().anyMatch(title -> neo4jRole(title) != null)) {
            return Dialect.NEO4J;
        } else if (ends(titles).length > 0) {
            return Dialect.PLAIN_EDGES;
        }
        return idPlace(titles) >= 0 ? Dialect.PLAIN_VERTICES : null;
    }

    List<Column> parse(List<String> cells, Dialect dialect, Input input, long line) {
        List<String> titles = rejoinOptions(cells);
        List<Column> columns = new ArrayList<>();
        Map<Integer, Role> plainRoles = dialect.isPlain() ? plainRoles(titles, dialect) : Map.of();
        Map<Object, Column> taken = new HashMap<>();
        for (int place = 0; place < titles.size(); place++) {
            try {
                Column column = column(titles.get(place).strip(), plainRoles.get(place), dialect);
                checkDistinct(column, taken);
                columns.add(column);
            } catch (BadValue | DateTimeException e) {
                throw new InputException(input.name(), line, place + 1, String.valueOf(e.getMessage()));
            }
        }
        return columns;
    }

    private Column column(String title, @Nullable Role plainRole, Dialect dialect) {
        Role role = dialect == Dialect.GREMLIN ? GREMLIN_ROLES.get(folded(title)) : plainRole;
        if (role != null) {
            return Column.of(title, role);
        } else if (title.isEmpty()) {
            return Column.of(title, Role.UNTITLED);
        } else if (title.startsWith("~")) {
            throw new BadValue(quote(title) + " is none of ~id, ~label, ~from and ~to");
        }
        Matcher typed = TYPED.matcher(title);
        boolean hasType = typed.matches() && (!dialect.isPlain() || CellType.named(typed.group(2)) != null);
        if (hasType) {
            return typedColumn(title, typed, dialect);
        } else if (!dialect.isPlain() && title.replace("\\:", "").contains(":")) {
            throw new BadValue(quote(title) + " is not a name and a type" + colonAdvice(title));
        }
        return Column.property(title, title.replace("\\:", ":"), dialect.isPlain() ? null : CellType.STRING);
    }

    private Column typedColumn(String title, Matcher typed, Dialect dialect) {
        String key = typed.group(1).replace("\\:", ":");
        String word = folded(typed.group(2));
        String space = Objects.requireNonNullElse(typed.group(3), "").strip();
        Role role = dialect == Dialect.NEO4J || word.equals("ignore") ? NEO4J_ROLES.get(word) : null;
        if (role != null) {
            String idType = option(typed, "id-type", options.integerIds() ? "long" : "string");
            CellType type = CellType.named(idType) == CellType.STRING ? CellType.STRING : CellType.LONG;
            return new Column(title, role, role == Role.ID ? key : "", type, false, space, ZoneOffset.UTC, null);
        }
        CellType type = CellType.named(word);
        if (type == null) {
            throw new BadValue(quote(typed.group(2)) + " is not one of the types " + Arrays.toString(CellType.values())
                    + colonAdvice(title));
        } else if (key.isEmpty()) {
            throw new BadValue("the column " + quote(title) + " has no name");
        }
        String crs = option(typed, "crs", "");
        // Neptune's Date is an instant, as is Gremlin's datetime().
        CellType meant = dialect == Dialect.GREMLIN && type == CellType.DATE ? CellType.DATETIME : type;
        return new Column(
                title,
                Role.PROPERTY,
                key,
                meant,
                typed.group(4) != null,
                "",
                ZoneId.of(option(typed, "timezone", "Z")),
                crs.isEmpty() ? null : crs);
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

    /** One key may have a column for each of its types, as an export writes them. */
    private static void checkDistinct(Column column, Map<Object, Column> taken) {
        Column earlier = null;
        if (List.of(Role.ID, Role.SOURCE, Role.TARGET).contains(column.role())) {
            earlier = taken.putIfAbsent(column.role(), column);
        }
        if (earlier == null && !column.key().isEmpty()) {
            earlier = taken.putIfAbsent(Arrays.asList(column.key(), column.type(), column.array()), column);
        }
        if (earlier != null) {
            throw new BadValue("the column " + quote(column.title()) + " repeats " + quote(earlier.title()));
        }
    }

    /** By place. Of two roles for one place, the later wins. */
    private Map<Integer, Role> plainRoles(List<String> titles, Dialect dialect) {
        Map<Integer, Role> roles = new HashMap<>();
        if (dialect == Dialect.PLAIN_VERTICES) {
            roles.put(placeOf(titles, "label", "labels"), Role.LABEL);
            roles.put(idPlace(titles), Role.ID);
        } else {
            int[] ends = ends(titles);
            roles.put(placeOf(titles, "label", "type", "relationship", "relation"), Role.LABEL);
            roles.put(ends[1], Role.TARGET);
            roles.put(ends[0], Role.SOURCE);
        }
        return roles;
    }

    private int idPlace(List<String> titles) {
        return placeOf(titles, folded(Objects.requireNonNullElse(options.idColumn(), "id")), "id");
    }

    /** The places of the source and the target, or none. */
    int[] ends(List<String> titles) {
        String source = options.sourceColumn();
        String target = options.targetColumn();
        List<List<String>> pairs =
                source != null && target != null ? List.of(List.of(folded(source), folded(target))) : ENDS;
        for (List<String> pair : pairs) {
            for (String suffix : END_SUFFIXES) {
                int[] ends = {placeOf(titles, pair.get(0) + suffix), placeOf(titles, pair.get(1) + suffix)};
                if (ends[0] >= 0 && ends[1] >= 0) {
                    return ends;
                }
            }
        }
        return new int[0];
    }

    private static int placeOf(List<String> titles, String... wanted) {
        List<String> names = titles.stream().map(Headers::folded).toList();
        return Arrays.stream(wanted)
                .mapToInt(names::indexOf)
                .filter(place -> place >= 0)
                .findFirst()
                .orElse(-1);
    }

    private static @Nullable Role neo4jRole(String title) {
        Matcher typed = TYPED.matcher(title.strip());
        Role role = title.length() < 1000 && typed.matches() ? NEO4J_ROLES.get(folded(typed.group(2))) : null;
        return role == Role.IGNORED ? null : role;
    }

    private static String folded(String title) {
        return title.replaceAll("[\\h_-]", "").toLowerCase(Locale.ROOT);
    }

    /** neo4j-admin allows unquoted commas between the braces of a column's options. */
    private static List<String> rejoinOptions(List<String> cells) {
        List<String> titles = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            String title = cells.get(i);
            while (title.matches("(?s)[^:]*:[^{]*\\{[^}]*") && i + 1 < cells.size()) {
                title += "," + cells.get(++i);
            }
            titles.add(title);
        }
        return titles;
    }
}
