package dev.catena.cypher.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.catena.CatenaGraph;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.StatementResult;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.tck.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Damages valid queries at random. Each must give rows or a CypherException: no other exception, no stack overflow and
 * no hang. {@code -Dseed=N} and {@code -Drounds=N} choose another run.
 */
class MutationTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|\\w+|\\s+|.");
    private static final List<String> ODDITIES = List.of(
            "null",
            "9223372036854775807",
            "-9223372036854775808",
            "1e308",
            "0.0/0.0",
            "-1",
            "0",
            "''",
            "[]",
            "{}",
            "[[null]]",
            "'",
            "`",
            "``",
            "\\",
            "/*",
            "//",
            "\u0000",
            "\uD83D",
            "$p",
            "$missing",
            "*",
            "..",
            "|",
            "::",
            "count(*)",
            "DISTINCT",
            "date('+999999999-12-31')",
            "duration({seconds: 9223372036854775807})",
            "rand()",
            "PROFILE",
            "EXPLAIN");
    private static final List<String> NESTINGS = List.of(
            "(_)",
            "[_]",
            "{k: _}",
            "NOT _",
            "-_",
            "abs(_)",
            "_ + 1",
            "_[0]",
            "_.k",
            "CASE WHEN true THEN _ END",
            "[x IN [1] | _]",
            "EXISTS { RETURN _ }",
            "CALL { _ }",
            "_ UNION RETURN 1",
            "_ WITH *",
            "_--()",
            "!_",
            "_ IS NULL");

    /** Served without a folder, so that no mutant can reach a file or the network. */
    private static final RunOptions OPTIONS = RunOptions.served(null).withTimeout(Duration.ofSeconds(2));

    private final Random random = new Random(SEED);
    private final Grammar grammar = new Grammar(random);
    private final List<String> known = Scenario.all().stream()
            .filter(scenario ->
                    !scenario.name().contains(" #") || scenario.name().endsWith(" #1"))
            .flatMap(scenario -> scenario.queries().stream())
            .toList();
    private final Map<String, String> faultsByPlace = new TreeMap<>();
    private volatile String current;
    private int answered;

    @Test
    void mutantsFailCleanly() {
        fuzz(Integer.getInteger("rounds", 4000));
    }

    @Test
    @Tag("soak")
    void manyMutantsFailCleanly() {
        fuzz(100_000);
    }

    private void fuzz(int rounds) {
        assertTimeoutPreemptively(
                Duration.ofSeconds(600 + rounds / 10),
                () -> {
                    try (CatenaGraph graph = CatenaGraph.open()) {
                        CypherEngine.of(graph)
                                .run(grammar.graph(), Map.of(), OPTIONS.withTimeout(Duration.ZERO))
                                .close();
                        graph.tx().commit();
                        for (int round = 0; round < rounds; round++) {
                            current = mutant();
                            attempt(graph);
                        }
                    }
                },
                () -> "seed " + SEED + " hangs on " + current);
        assertThat(faultsByPlace.values()).as("seed %d", SEED).isEmpty();
        assertThat(answered).as("mutants that ran to their end").isBetween(rounds / 20, rounds * 19 / 20);
    }

    private void attempt(Graph graph) {
        try (StatementResult result =
                CypherEngine.of(graph).run(current, Map.of("p", List.of(1, "a"), "param", 1), OPTIONS)) {
            result.forEachRemaining(
                    row -> assertThat(row.size()).isEqualTo(result.columns().size()));
            answered++;
        } catch (CypherException refused) {
            if (refused.phase() == CypherException.Phase.COMPILE_TIME
                    && refused.position().isEmpty()) {
                record("no position: " + refused.detail(), refused);
            }
        } catch (RuntimeException | StackOverflowError | AssertionError fault) {
            record(
                    fault.getClass()
                            + Stream.of(fault.getStackTrace())
                                    .filter(frame -> frame.getClassName().startsWith("dev.catena"))
                                    .limit(3)
                                    .toList()
                                    .toString(),
                    fault);
        } finally {
            graph.tx().rollback();
        }
    }

    private void record(String place, Throwable fault) {
        String report = "\n" + current.substring(0, Math.min(current.length(), 400)) + "\n    " + fault.getMessage()
                + " " + place;
        faultsByPlace.merge(place, report, (first, second) -> first.length() <= second.length() ? first : second);
    }

    private String mutant() {
        List<String> tokens = tokens(valid());
        for (int changes = 1 + random.nextInt(2); changes > 0 && !tokens.isEmpty(); changes--) {
            int at = random.nextInt(tokens.size());
            switch (random.nextInt(10)) {
                case 0 -> tokens.remove(at);
                case 1 -> tokens.subList(at, tokens.size()).clear();
                case 2 -> Collections.swap(tokens, at, random.nextInt(tokens.size()));
                case 3 -> tokens.add(at, grammar.pick(tokens(valid())) + " ");
                case 4 -> tokens.set(at, nested(tokens.get(at)));
                case 5 ->
                    tokens.add(random.nextBoolean() ? 0 : tokens.size(), " " + valid().replace("RETURN", "WITH") + " ");
                case 6 -> tokens.set(at, grammar.pick(ODDITIES));
                default -> replaceOperand(tokens);
            }
        }
        return String.join("", tokens);
    }

    /** This keeps the syntax, and so reaches the checker and the run. */
    private void replaceOperand(List<String> tokens) {
        List<Integer> operands = IntStream.range(0, tokens.size())
                .filter(at -> tokens.get(at).matches("'.*|\\d+|[a-z]"))
                .boxed()
                .toList();
        if (!operands.isEmpty()) {
            List<String> options =
                    List.of(grammar.pick(ODDITIES), grammar.make("any"), tokens.get(grammar.pick(operands)));
            tokens.set(grammar.pick(operands), grammar.pick(options));
        }
    }

    private String nested(String token) {
        String[] around = grammar.pick(NESTINGS).split("_", -1);
        int depth = grammar.pick(List.of(1, 1, 2, 40, 90, 400, 5000));
        return around[0].repeat(depth) + token + around[1].repeat(depth);
    }

    private String valid() {
        return switch (random.nextInt(6)) {
            case 0 -> grammar.make("read");
            case 1 -> grammar.make("write");
            case 2 -> "RETURN " + grammar.make("value");
            default -> grammar.pick(known);
        };
    }

    private static List<String> tokens(String text) {
        return TOKEN.matcher(text)
                .results()
                .map(token -> token.group())
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
