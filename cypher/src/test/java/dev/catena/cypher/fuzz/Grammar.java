package dev.catena.cypher.fuzz;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes random Cypher from the grammar in {@code random-queries.txt}. */
final class Grammar {
    private static final Pattern REFERENCE = Pattern.compile("@(\\w+)");
    private static final int MAX_DEPTH = 3;

    private final Map<String, List<String>> choices = new HashMap<>();
    private final Random random;

    Grammar(Random random) {
        this.random = random;
        try (InputStream file = Grammar.class.getResourceAsStream("/random-queries.txt")) {
            new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split(" = ", 2))
                    .forEach(rule -> choices.computeIfAbsent(rule[0], name -> new ArrayList<>())
                            .addAll(List.of(rule[1].split(" ; "))));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    String make(String name) {
        return make(name, MAX_DEPTH);
    }

    /** For a name whose rules do not recur, so that every choice can be taken at any depth. */
    String makeFully(String name) {
        return make(name, Integer.MAX_VALUE);
    }

    /** A small graph with loops, parallel relationships, a hub, and properties that are missing or of mixed types. */
    String graph() {
        int nodes = 9;
        List<String> parts = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            parts.add("(v" + node + pick(List.of("", ":A", ":A", ":B", ":A:B", ":B:C")) + properties(node) + ")");
        }
        for (int relationship = 0; relationship < 15; relationship++) {
            int target = random.nextInt(3) == 0 ? 0 : random.nextInt(nodes);
            parts.add("(v" + random.nextInt(nodes) + ")-[:" + pick(List.of("T", "U")) + properties(100 + relationship)
                    + "]->(v" + target + ")");
        }
        return "CREATE " + String.join(", ", parts);
    }

    <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private String properties(int uid) {
        String number = pick(List.of("0", "1", "1", "2", "2.0", "2.5", "'1'", "null"));
        String text = pick(List.of("'a'", "'ab'", "'b'", "''", "null"));
        return " {uid: %d, n: %s, s: %s, x: %d, y: %d}"
                .formatted(uid, number, text, random.nextInt(4), random.nextInt(4));
    }

    private String make(String name, int levelsLeft) {
        List<String> all = Objects.requireNonNull(choices.get(name), name);
        List<String> leaves =
                all.stream().filter(choice -> !choice.contains("@")).toList();
        String choice = pick(levelsLeft <= 0 && !leaves.isEmpty() ? leaves : all);
        return REFERENCE
                .matcher(choice)
                .replaceAll(found -> Matcher.quoteReplacement(make(found.group(1), levelsLeft - 1)));
    }
}
