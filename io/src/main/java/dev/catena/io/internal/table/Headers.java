package dev.catena.io.internal.table;

import static dev.catena.io.internal.table.Titles.folded;
import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.table.Column.Role;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.internal.Kind;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each column of a header its role: as the user says, or else as its title does. */
final class Headers {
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
    private static final Pattern APOC_TITLE = Pattern.compile("(?i)(_id|_labels|_start|_end|_type)(?::(?:id|label))?");
    private static final Map<String, Role> APOC_ROLES = Map.of(
            "_id", Role.ID, "_labels", Role.LABEL, "_start", Role.SOURCE, "_end", Role.TARGET, "_type", Role.LABEL);

    private final ImportOptions.Columns named;
    private final boolean integerIds;

    /** The user's names for columns that some table has had. */
    private final Set<String> used = new HashSet<>();

    Headers(ImportOptions options) {
        this.named = options.columns();
        this.integerIds = options.tables().integerIds();
    }

    /** The titles after the user's changes. */
    List<String> titles(List<String> cells) {
        List<String> given = Titles.of(cells);
        List<String> titles = new ArrayList<>(given);
        named.renamed().forEach((name, title) -> {
            if (find(given, name) >= 0) {
                titles.set(find(given, name), title);
            }
        });
        for (String name : named.dropped()) {
            if (find(given, name) >= 0) {
                titles.set(find(given, name), given.get(find(given, name)) + ":IGNORE");
            }
        }
        return titles;
    }

    /** The dialect in which these are a header of that kind, or of any kind; or null. */
    @Nullable
    Dialect recognise(List<String> cells, @Nullable Kind kind) {
        List<String> titles = titles(cells);
        if (titles.stream().anyMatch(Titles::isOfGremlin)) {
            return Dialect.GREMLIN;
        } else if ((apocPlace(titles, "_labels") >= 0 && apocPlace(titles, "_id") >= 0)
                || (apocPlace(titles, "_start") >= 0 && apocPlace(titles, "_type") >= 0)) {
            return Dialect.APOC;
        } else if (titles.stream().anyMatch(Titles::isOfNeo4j)) {
            return Dialect.NEO4J;
        }
        boolean vertices = kind != Kind.EDGE && idPlace(cells) >= 0;
        boolean edges = kind != Kind.VERTEX && ends(cells).length > 0;
        if (vertices && edges && chosen(cells, named.source()) < 0) {
            edges = chosen(cells, named.id()) < 0 && !isSpan(cells);
        }
        return edges ? Dialect.PLAIN_EDGES : vertices ? Dialect.PLAIN_VERTICES : null;
    }

    /** In {@code id,name,from,to} the last two are more likely years than vertices. */
    private boolean isSpan(List<String> cells) {
        List<String> titles = titles(cells);
        int from = placeOf(titles, "from");
        int name = placeOf(titles, "name", "title");
        return from == ends(cells)[0] && idPlace(cells) < from && name >= 0 && name < from;
    }

    /** Whether it is only by their positions that the user has picked the columns, so that any row would do. */
    boolean isByPosition(List<String> cells) {
        List<String> given = Titles.of(cells);
        return new Headers(ImportOptions.DETECTED).recognise(cells, null) == null
                && names().filter(name -> find(given, name) >= 0)
                        .noneMatch(name -> !isPosition(given, name) && placeOf(given, folded(name)) >= 0);
    }

    private static boolean isPosition(List<String> titles, String name) {
        return name.matches("[1-9]\\d{0,8}") && Integer.parseInt(name) <= titles.size();
    }

    /** @param kind which of the elements in APOC's file are wanted */
    List<Column> parse(List<String> cells, Dialect dialect, Kind kind, boolean ofText, Input input, long line) {
        List<String> titles = titles(cells);
        List<Column> columns = new ArrayList<>();
        Map<Integer, Role> roles = dialect == Dialect.APOC
                ? apocRoles(titles, kind, input)
                : dialect.isPlain() ? plainRoles(cells, kind, input) : new HashMap<>();
        String label = kind == Kind.VERTEX ? named.label() : named.type();
        roles.putIfAbsent(chosen(cells, label), Role.LABEL);
        // With useTypes, APOC gives a type to its own columns, and to every property that is not text.
        boolean typedByApoc = dialect == Dialect.APOC && (titles.contains("_id:id") || titles.contains("_start:id"));
        Map<Object, Column> taken = new HashMap<>();
        for (int place = 0; place < titles.size(); place++) {
            try {
                Role role = titles.get(place).matches("__index_level_\\d+__") && !roles.containsKey(place)
                        ? Role.IGNORED
                        : roles.get(place);
                Column column = role != null
                        ? withRole(titles.get(place), role, dialect)
                        : Titles.column(titles.get(place), dialect, ofText, integerIds);
                if (typedByApoc && column.type() == null) {
                    column = Column.property(column.title(), column.key(), CellType.STRING);
                }
                checkDistinct(column, dialect, taken);
                columns.add(column);
            } catch (BadValue | DateTimeException e) {
                throw new InputException(input.name(), line, place + 1, String.valueOf(e.getMessage()));
            }
        }
        Stream.of(named.renamed().keySet(), named.dropped(), Collections.singleton(label))
                .flatMap(Collection::stream)
                .filter(name -> chosen(cells, name) >= 0)
                .forEach(used::add);
        return columns;
    }

    private Column withRole(String title, Role role, Dialect dialect) {
        CellType type = Titles.typeOf(title);
        boolean whole = type == null ? integerIds : type == CellType.INT || type == CellType.LONG;
        return whole && dialect.isPlain() && (role == Role.ID || role == Role.SOURCE || role == Role.TARGET)
                ? Column.ofWholeIds(title, role)
                : Column.of(title, role);
    }

    /** One key may have a column for each of its types, as an export writes them, and neo4j-admin's id may have several. */
    private static void checkDistinct(Column column, Dialect dialect, Map<Object, Column> taken) {
        Column earlier = null;
        if (column.role() == Role.SOURCE
                || column.role() == Role.TARGET
                || (column.role() == Role.ID && dialect != Dialect.NEO4J)) {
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
    private Map<Integer, Role> plainRoles(List<String> cells, Kind kind, Input input) {
        Map<Integer, Role> roles = new HashMap<>();
        int[] ends = ends(cells);
        if (kind == Kind.VERTEX) {
            roles.put(idPlace(cells), Role.ID);
            markUsed(cells, named.id());
        } else {
            roles.put(ends[1], Role.TARGET);
            roles.put(ends[0], Role.SOURCE);
            markUsed(cells, named.source());
            markUsed(cells, named.target());
        }
        if (ends.length > 0 && ends[0] == ends[1]) {
            throw new InputException(input.name(), "--source-column and --target-column name one column");
        } else if (ends.length > 0 && idPlace(cells) >= 0 && idPlace(cells) < ends[0] && named.source() == null) {
            input.note("it has an id and two ends, and each row is read as one " + kind.noun()
                    + ". If that is wrong, give the file as " + (kind == Kind.VERTEX ? "--relationships" : "--nodes"));
        }
        if (titles(cells).get(0).isEmpty()
                && chosen(cells, named.label()) != 0
                && roles.putIfAbsent(0, Role.IGNORED) == null) {
            input.note(
                    "the first column has no title, as when pandas or R number the rows, and is left out. To keep it, say --column 1=NAME");
        }
        return roles;
    }

    private void markUsed(List<String> cells, @Nullable String name) {
        if (name != null && chosen(cells, name) >= 0) {
            used.add(name);
        }
    }

    /** The columns before {@code _start} are those of vertices, and the rest those of edges. */
    private static Map<Integer, Role> apocRoles(List<String> titles, Kind kind, Input input) {
        int start = apocPlace(titles, "_start");
        if (start >= 0
                && (start < Math.max(apocPlace(titles, "_id"), apocPlace(titles, "_labels"))
                        || start > Math.min(apocPlace(titles, "_end"), apocPlace(titles, "_type")))) {
            throw new InputException(
                    input.name(),
                    "APOC's columns must be _id, _labels and the properties of vertices, and then _start, _end, _type and those of edges");
        }
        Map<Integer, Role> roles = new HashMap<>();
        APOC_ROLES.forEach((title, role) -> roles.put(apocPlace(titles, title), role));
        IntStream.range(0, titles.size())
                .filter(place -> (start >= 0 && place >= start) != (kind == Kind.EDGE))
                .forEach(place -> roles.put(place, Role.IGNORED));
        return roles;
    }

    static int apocPlace(List<String> titles, String wanted) {
        return titles.stream()
                .map(APOC_TITLE::matcher)
                .map(title -> title.matches() ? title.group(1).toLowerCase(Locale.ROOT) : "")
                .toList()
                .indexOf(wanted);
    }

    private int idPlace(List<String> cells) {
        int chosen = chosen(cells, named.id());
        return chosen >= 0 ? chosen : placeOf(titles(cells), "id");
    }

    /** The places of the source and the target, or none. */
    int[] ends(List<String> cells) {
        int[] chosen = {chosen(cells, named.source()), chosen(cells, named.target())};
        if (chosen[0] >= 0 && chosen[1] >= 0) {
            return chosen;
        }
        List<String> names = names(titles(cells));
        for (List<String> pair : ENDS) {
            for (String suffix : END_SUFFIXES) {
                int[] ends = {names.indexOf(pair.get(0) + suffix), names.indexOf(pair.get(1) + suffix)};
                if (ends[0] >= 0 && ends[1] >= 0) {
                    return ends;
                }
            }
        }
        return new int[0];
    }

    /** The place of the column that the user names, by its new title, its old one or its position; or -1. */
    private int chosen(List<String> cells, @Nullable String name) {
        int place = name == null ? -1 : find(titles(cells), name);
        return place >= 0 || name == null ? place : find(Titles.of(cells), name);
    }

    private static int find(List<String> titles, String name) {
        int place = titles.contains(name) ? titles.indexOf(name) : placeOf(titles, folded(name));
        return place < 0 && isPosition(titles, name) ? Integer.parseInt(name) - 1 : place;
    }

    private static int placeOf(List<String> titles, String... wanted) {
        return Arrays.stream(wanted)
                .mapToInt(names(titles)::indexOf)
                .filter(place -> place >= 0)
                .findFirst()
                .orElse(-1);
    }

    private static List<String> names(List<String> titles) {
        return titles.stream().map(title -> folded(Titles.withoutType(title))).toList();
    }

    private Stream<String> names() {
        return Stream.of(
                        Arrays.asList(named.id(), named.source(), named.target()),
                        named.renamed().keySet(),
                        named.dropped())
                .flatMap(Collection::stream)
                .filter(Objects::nonNull);
    }

    /** A column that the user has named and no table has had, which is likely a slip. */
    Optional<String> unused(boolean withDocuments) {
        List<@Nullable String> ofDocuments = Arrays.asList(named.id(), named.label(), named.type());
        return Stream.concat(names(), ofDocuments.stream())
                .filter(name -> name != null && !used.contains(name) && !(withDocuments && ofDocuments.contains(name)))
                .findFirst();
    }
}
