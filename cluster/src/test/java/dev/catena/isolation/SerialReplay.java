package dev.catena.isolation;

import dev.catena.storage.DuplicateException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/**
 * An oracle that needs no model of the statements. Transactions run interleaved on one graph, and each that commits runs
 * again, alone, on a second. It must give the same answers there, and leave the same graph.
 */
public final class SerialReplay implements AutoCloseable {
    private static final int CLIENTS = 3;
    private static final int VERTICES = 5;

    /** Makes any transaction a writer, and so one that is ordered by its commit, without changing what others read. */
    private static final Statement MARK = Statement.of("set a variable").byStructure(graph -> {
        graph.variables().set("mark", 1);
        return List.of();
    });

    private static final Statement EVERYTHING = Statement.of("list all elements")
            .byStructure(graph -> {
                List<Element> all = new ArrayList<>(IteratorUtils.list(graph.vertices()));
                graph.edges().forEachRemaining(all::add);
                List<String> indexes = graph.traversal()
                        .call("catena.index.list")
                        .<String>select("name")
                        .toList();
                return Stream.concat(all.stream().map(SerialReplay::describe), indexes.stream())
                        .toList();
            });

    private final Deployment tested;
    private final Deployment serial = Embedded.inMemory("snapshot", 50);
    private final List<String> log = new ArrayList<>();
    private String difference;
    private int commits;

    public SerialReplay(Deployment tested) {
        this.tested = tested;
    }

    /** Runs random transactions on a small random graph, and describes the first difference. */
    public Optional<String> run(long seed, int transactions) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        StatementGrammar grammar = new StatementGrammar(random);
        start(randomGraph(grammar, random));
        grammar.narrow("L", 12);
        grammar.narrow("T", 12);
        grammar.narrow("k", 5);
        grammar.narrow("read", 5);
        grammar.narrow("write", 6);
        Interleaving.run(
                random,
                CLIENTS,
                transactions,
                client -> begin(client, List.of(grammar.expand("«transaction»").split(" ; "))));
        return Optional.ofNullable(difference).map(text -> "Seed " + seed + ": " + text);
    }

    /** Runs one transaction, and commits a rival just before its commit. Statements are parted by semicolons. */
    Optional<String> race(String graph, String first, String rival) {
        start(List.of(graph.split(" ; ")));
        List<Runnable> steps = begin(0, List.of(first.split(" ; ")));
        steps.addAll(steps.size() - 1, begin(1, List.of(rival.split(" ; "))));
        steps.forEach(Runnable::run);
        return Optional.ofNullable(difference);
    }

    /** Since the start of the last run. */
    public int commits() {
        return commits;
    }

    static List<String> randomGraph(StatementGrammar grammar, Random random) {
        List<String> statements = new ArrayList<>();
        grammar.narrow("n", 3);
        // With one label, one type or a key on every element, the planner's short cuts by counts apply.
        grammar.narrow("L", random.nextInt(3) == 0 ? 1 : 6);
        grammar.narrow("T", random.nextInt(3) == 0 ? 1 : 6);
        for (int k = 0; k < VERTICES; k++) {
            statements.add(grammar.expand(
                    "g.addV('«L»').property(T.id,'v%1$d').property('k',%1$d).property('x',«n»).property('«other»',«n»)"
                            .formatted(k)));
        }
        for (int edges = random.nextInt(12); edges > 0; edges--) {
            statements.add(grammar.expand("g.V('v«k»').addE('«T»').to(__.V('v«k»')).property('w',«n»).label()"));
        }
        boolean indexed = random.nextInt(3) > 0;
        StatementGrammar.choices("index").stream()
                .filter(index -> indexed && random.nextBoolean())
                .forEach(index -> statements.add("g.call('catena.index.create',[" + index + "])"));
        return statements;
    }

    private void start(List<String> statements) {
        log.clear();
        difference = null;
        commits = 0;
        for (Deployment deployment : List.of(tested, serial)) {
            deployment.clear();
            statements.forEach(deployment::submit);
        }
        log.addAll(statements);
    }

    private List<Runnable> begin(int client, List<String> statements) {
        Session session = tested.begin(client);
        log.add(client + " begins");
        List<String> answers = new ArrayList<>();
        List<Runnable> steps = new ArrayList<>();
        statements.forEach(statement -> steps.add(() -> answers.add(answer(session, statement))));
        steps.add(() -> {
            try (session) {
                session.run(MARK);
                if (difference == null && session.commit()) {
                    commits++;
                    log.add(client + " commits " + String.join(" ; ", statements));
                    replay(statements, answers);
                }
            }
        });
        return steps;
    }

    private void replay(List<String> statements, List<String> answers) {
        List<String> alone = serial.retrying(
                0,
                session ->
                        statements.stream().map(text -> answer(session, text)).toList());
        compare("The last commit answered", answers.toString(), alone.toString());
        compare("The graph is", contents(tested), contents(serial));
    }

    private void compare(String what, String found, String expected) {
        if (difference == null && !found.equals(expected)) {
            difference = "%s\n  %s\nand in the serial run\n  %s\nafter\n  %s"
                    .formatted(what, found, expected, String.join("\n  ", log));
        }
    }

    private static String contents(Deployment deployment) {
        return canonical(deployment.retrying(0, session -> session.run(EVERYTHING)));
    }

    static String answer(Session session, String statement) {
        try {
            return canonical(session.run(statement));
        } catch (DuplicateException | IllegalArgumentException e) {
            // The transaction goes on, and has learnt something.
            if (!String.valueOf(e.getMessage()).contains("already")) {
                throw new AssertionError(statement, e);
            }
            return "taken";
        } catch (RuntimeException e) {
            throw new AssertionError(statement, e);
        }
    }

    /** Without what a serial run may choose differently: generated ids, and the order of rows. */
    private static String canonical(Object value) {
        if (value instanceof Collection<?> many) {
            return many.stream().map(SerialReplay::canonical).sorted().collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Map<?, ?> map) {
            return canonical(map.entrySet().stream()
                    .map(entry -> canonical(entry.getKey()) + "=" + canonical(entry.getValue()))
                    .toList());
        } else if (value instanceof Property<?> property) {
            return property.key() + "=" + property.value();
        }
        return value instanceof Element ? "an element" : String.valueOf(value);
    }

    private static String describe(Element element) {
        String own =
                canonical(List.of(element.label().split("::"))) + canonical(IteratorUtils.list(element.properties()));
        return element instanceof Edge edge
                ? describe(edge.outVertex()) + "-" + own + "->" + describe(edge.inVertex())
                : own;
    }

    @Override
    public void close() {
        serial.close();
    }
}
