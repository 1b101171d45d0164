package dev.catena.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The best ten of short texts, whose words are as unevenly common as a language's. */
final class TextTrial implements Runnable {
    private static final int VOCABULARY = 200_000;
    private static final int QUESTIONS = 50;

    private final SearchTrial trial;
    private final Random random;

    TextTrial(SearchTrial trial) {
        this.trial = trial;
        this.random = new Random(trial.options.seed);
    }

    /** By Zipf's law, of the ranks from one to before another. */
    private String word(int from, int to) {
        long rank = (long) (from * Math.pow((double) to / from, random.nextDouble()));
        // Scrambled, so that the common words do not all start alike.
        return Long.toString(rank * 2_654_435_761L % 2_147_483_647L, Character.MAX_RADIX);
    }

    private String word() {
        return word(1, VOCABULARY);
    }

    @Override
    public void run() {
        if (!trial.write(
                        "Store texts",
                        trial.options.texts,
                        "CREATE (:Note {n: row.n, text: row.text})",
                        n -> Map.of(
                                "n",
                                n,
                                "text",
                                Stream.generate(this::word)
                                        .limit(4 + random.nextInt(12))
                                        .collect(Collectors.joining(" "))))
                || !trial.build(
                        "Build the full-text index", "CREATE FULLTEXT INDEX words FOR (n:Note) ON EACH [n.text]")) {
            return;
        }
        Map<String, Supplier<String>> kinds = new LinkedHashMap<>();
        kinds.put("A rare word", () -> word(1000, VOCABULARY));
        kinds.put("A common word", () -> word(1, 100));
        kinds.put("Any of three words", () -> word() + " " + word() + " " + word());
        kinds.put("Both of two words", () -> word() + " AND " + word());
        kinds.put("A phrase", () -> '"' + word(1, 1000) + " " + word(1, 1000) + '"');
        kinds.put("A prefix", () -> (word(100, VOCABULARY) + "00").substring(0, 3) + "*");
        kinds.put("A misspelt word", () -> word(100, VOCABULARY) + "x~1");
        List<String> answers = new ArrayList<>();
        kinds.forEach((row, kind) -> {
            List<String> questions = Stream.generate(kind).limit(QUESTIONS).toList();
            questions.forEach(question -> answers.add(question + " " + scores(question)));
            trial.measureRate(row, QUESTIONS, question -> scores(questions.get(question)));
        });
        compare(answers);
    }

    /** Texts that tie come in any order, so it is their scores that must agree. */
    private List<Float> scores(String question) {
        return trial
                .engine
                .cypher(
                        "CALL db.index.fulltext.queryNodes('words', $q, {limit: 10}) YIELD node, score RETURN node.n AS n, score",
                        Map.of("q", question))
                .stream()
                .map(hit -> ((Number) Objects.requireNonNull(hit.get("score"))).floatValue())
                .toList();
    }

    /** Catena runs first. Neo4j's index is Lucene's own. */
    private void compare(List<String> answers) {
        try {
            Files.write(trial.options.out.resolve("search-" + trial.workloads.journal.engine + ".scores"), answers);
            Path catena = trial.options.out.resolve("search-catena.scores");
            if (!trial.workloads.journal.engine.equals("catena") && trial.options.engines.contains("catena")) {
                List<String> others = Files.readAllLines(catena);
                long same = IntStream.range(0, answers.size())
                        .filter(i -> answers.get(i).equals(others.get(i)))
                        .count();
                trial.workloads.journal.add(
                        "Questions whose ten scores are Catena's", Report.PERCENT, "", 100.0 * same / answers.size());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
