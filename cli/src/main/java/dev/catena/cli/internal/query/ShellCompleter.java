package dev.catena.cli.internal.query;

import dev.catena.cli.internal.terminal.ValueText;
import dev.catena.cypher.internal.Script;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/**
 * Offers the words that can stand at the cursor. The graph's names are asked for each time, so they are never stale.
 *
 * @param column runs Cypher, and gives its first column
 */
record ShellCompleter(Function<String, List<String>> column, Set<String> parameters) implements Completer {
    private static final List<String> KEYWORDS = List.of(
            ("MATCH OPTIONAL WHERE RETURN WITH UNWIND ORDER BY SKIP LIMIT AS DISTINCT ASC DESC CREATE MERGE SET REMOVE"
                            + " DELETE DETACH ON FOREACH CALL YIELD UNION ALL AND OR XOR NOT IN IS NULL STARTS ENDS CONTAINS CASE WHEN THEN ELSE END"
                            + " EXISTS EXPLAIN PROFILE INDEX INDEXES CONSTRAINT CONSTRAINTS FOR REQUIRE UNIQUE DROP SHOW IF LOAD CSV HEADERS FROM"
                            + " TRANSACTIONS OF ROWS SHORTEST DATABASE DATABASES FUNCTIONS PROCEDURES TERMINATE USE")
                    .split(" "));
    private static final String LABELS = "CALL db.labels()";
    private static final String TYPES = "CALL db.relationshipTypes()";
    private static final String KEYS = "CALL db.propertyKeys()";

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        // A name is data, and must not be able to steer the terminal.
        wordsAfter(line.line().substring(0, line.cursor() - line.wordCursor()))
                .filter(word -> word.equals(ValueText.printable(word)))
                .distinct()
                .forEach(word -> candidates.add(new Candidate(word, word, null, null, null, null, false)));
    }

    /** @param before the entry up to the word that is being typed */
    Stream<String> wordsAfter(String before) {
        if (ShellParser.isCommand(before)) {
            return switch (before.strip()) {
                case ":" -> Shell.COMMANDS.stream().map(command -> command.substring(1));
                case ":format" -> Shell.FORMATS.stream().map(String::valueOf);
                case ":use" -> ask("SHOW DATABASES YIELD name");
                default -> Stream.empty();
            };
        }
        List<Script.Statement> statements = Script.split(before + "x");
        String statement = statements.isEmpty()
                ? ""
                : StringUtils.chop(statements.get(statements.size() - 1).text());
        return GremlinText.isGremlin(statement) ? inGremlin(statement) : inCypher(statement);
    }

    private Stream<String> inGremlin(String before) {
        String code = ShellParser.withoutText(before).strip();
        if (StringUtils.containsAny(code, '\'', '"')) {
            return ask(LABELS, TYPES, KEYS);
        } else if (code.matches("g\\s*\\.")) {
            return methods(GraphTraversalSource.class);
        }
        return code.endsWith(".")
                ? methods(GraphTraversal.class, Traversal.class)
                : Stream.concat(methods(__.class, P.class, TextP.class), parameters.stream());
    }

    private Stream<String> inCypher(String before) {
        int bracket = StringUtils.lastIndexOfAny(before, "(", "[", "{");
        char innermost =
                bracket < 0 || StringUtils.containsAny(before.substring(bracket), ")]}") ? ' ' : before.charAt(bracket);
        if (before.endsWith("$")) {
            return parameters.stream();
        } else if (StringUtils.endsWithAny(before, ":", "|", "&") && innermost != '{') {
            return ask(innermost == '[' ? TYPES : LABELS).map(ShellCompleter::quoted);
        } else if (innermost == '{' && StringUtils.endsWithAny(before.strip(), "{", ",")) {
            return Stream.concat(ask(KEYS).map(ShellCompleter::quoted), KEYWORDS.stream());
        }
        Stream<String> routines = ask("SHOW FUNCTIONS YIELD name", "SHOW PROCEDURES YIELD name");
        if (!before.endsWith(".")) {
            return Stream.concat(KEYWORDS.stream(), routines);
        }
        String namespace = before.replaceFirst("(?s).*?([\\w.]++)$", "$1");
        List<String> inside = routines.filter(name -> name.startsWith(namespace))
                .map(name -> name.substring(namespace.length()))
                .toList();
        return inside.isEmpty() ? ask(KEYS).map(ShellCompleter::quoted) : inside.stream();
    }

    private Stream<String> ask(String... queries) {
        return Stream.of(queries).map(column).flatMap(List::stream);
    }

    private static String quoted(String name) {
        return name.matches("[\\p{L}_][\\p{L}\\p{N}_]*") ? name : "`" + name.replace("`", "``") + "`";
    }

    private static Stream<String> methods(Class<?>... types) {
        return Stream.of(types)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .map(Method::getName)
                .filter(name -> !name.matches("get[A-Z].*|set[A-Z].*|asAdmin|clone|close|toString|equals|hashCode"));
    }
}
