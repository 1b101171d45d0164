package dev.catena.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Times one read with varying parameters, and then checks every answer that it timed. */
final class ReadTimer {
    private static final int MAX_SAMPLES = 50_000;
    private static final int MIN_SAMPLES = 3;

    /** The right answer to these takes a whole search of the graph. */
    private static final int MAX_PATH_SAMPLES = 100;

    private final Engine engine;
    private final Dataset data;
    private final Answers answers;
    private final Options options;
    private final Map<List<Object>, Long> expensiveAnswers = new HashMap<>();

    ReadTimer(Engine engine, Dataset data, Options options) {
        this.engine = engine;
        this.data = data;
        this.answers = new Answers(data);
        this.options = options;
    }

    double medianMicros(Read read, Language language, Budget budget) {
        Random random = new Random(options.seed + 1);
        long warmUntil = System.nanoTime() + 2 * options.millis * 1_000_000;
        do {
            engine.read(read, language, question(read, random));
        } while (budget.goesOn() && System.nanoTime() < warmUntil);

        random = new Random(options.seed);
        int most = read == Read.SHORTEST_PATH ? MAX_PATH_SAMPLES : MAX_SAMPLES;
        List<Question> questions = new ArrayList<>();
        long[] nanos = new long[most];
        long[] found = new long[most];
        long measureUntil = System.nanoTime() + options.millis * 1_000_000;
        for (int i = 0; i < most && (i < MIN_SAMPLES || System.nanoTime() < measureUntil); i++) {
            if (!budget.goesOn() && i > 0) {
                budget.stoppedAt(i, MIN_SAMPLES);
                break;
            }
            questions.add(question(read, random));
            long start = System.nanoTime();
            found[i] = engine.read(read, language, questions.get(i));
            nanos[i] = System.nanoTime() - start;
        }
        budget.untimed(() -> {
            for (int i = 0; i < questions.size(); i++) {
                check(read, language, questions.get(i), found[i]);
            }
        });
        return median(Arrays.copyOf(nanos, questions.size())) / 1000;
    }

    static double median(long[] samples) {
        Arrays.sort(samples);
        return samples[samples.length / 2];
    }

    private Question question(Read read, Random random) {
        Question question = Question.random(data, random);
        return read.wantsOneHub() ? question.withHub(data.hub(0)) : question;
    }

    void check(Read read, Language language, Question question, long found) {
        long expected = read.social() || read == Read.FOLLOWERS_BY_AGE
                ? expensiveAnswers.computeIfAbsent(
                        List.of(read, read.social() ? 0 : question.age()), key -> answers.of(read, language, question))
                : answers.of(read, engine.rulesOf(read, language), question);
        if (found != expected) {
            throw new WrongAnswerException(
                    read + " in " + language + " gave " + found + ", not " + expected + ", for " + question);
        }
    }
}
