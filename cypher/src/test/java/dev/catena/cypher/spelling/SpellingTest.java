package dev.catena.cypher.spelling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * However a question is spelled, it has one answer and about one cost, and that cost does not grow with the graph. Replay
 * one with {@code -Dseed=N -Dquestions=1}.
 */
class SpellingTest {
    private static final int OTHERS = 1500;
    private static final int GROWTH = 8;
    private static final int TIMES_THE_CHEAPEST = 10;

    /** About what it takes to find one element and to plan. Costs below it are not told apart. */
    private static final int FEW_RECORDS = 20;

    private static final int QUESTIONS_PER_GRAPH = 5000;

    private record Outcome(List<String> answer, long records) {}

    @Test
    void everySpellingCostsWhatTheAnswerNeeds() {
        ask(Long.getLong("seed", 0), Integer.getInteger("questions", 400));
    }

    @Test
    @Tag("soak")
    void soDoesEachOfAHundredThousandQuestions() {
        ask(1_000_000, 100_000);
    }

    /** Rings past dense vertices and past a hub, whose written-out parts walk the same vertices. */
    @Test
    void thePartsOfAUnionDoNotEachPayForTheSameEdges() {
        ask(1_051_158, 1);
        ask(1_089_690, 1);
    }

    @Test
    void anOptionalFilterBesideAnEqualityOnItsKeyUsesTheIndex() {
        ask(2_000_906, 1);
    }

    @Test
    void aSpellingThatScansIsFound() {
        Question question = new Question(false)
                .cypher("MATCH (u:User) WHERE u.name = 'n7' RETURN u.uid")
                .cypher("MATCH (u:User) WHERE toLower(u.name) = 'n7' RETURN u.uid")
                .cypher("MATCH (u:User) WHERE u.name = 'n8' RETURN u.uid");
        try (Users small = new Users(0, OTHERS / GROWTH);
                Users large = new Users(0, OTHERS)) {
            assertThat(faults(question, small, large))
                    .hasSize(3)
                    .anyMatch(fault -> fault.contains("cheapest") && fault.contains("toLower"))
                    .anyMatch(fault -> fault.contains("grows") && fault.contains("toLower"))
                    .anyMatch(fault -> fault.contains("answers") && fault.contains("n8"));
        }
    }

    private static void ask(long first, int count) {
        List<String> faults = new ArrayList<>();
        long seed = first;
        while (seed < first + count) {
            long graph = seed / QUESTIONS_PER_GRAPH;
            try (Users small = new Users(graph, OTHERS);
                    Users large = new Users(graph, GROWTH * OTHERS)) {
                for (; seed < first + count && seed / QUESTIONS_PER_GRAPH == graph; seed++) {
                    for (String fault : faults(Questions.of(seed), small, large)) {
                        faults.add("-Dseed=" + seed + " " + fault);
                    }
                }
            }
        }
        faults.stream().limit(300).forEach(System.out::println);
        assertThat(faults.size()).as("faults").isZero();
    }

    private static List<String> faults(Question question, Users small, Users large) {
        List<Outcome> before = outcomes(question, small);
        List<Outcome> after = outcomes(question, large);
        long cheapest = after.stream().mapToLong(Outcome::records).min().orElseThrow();
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < after.size(); i++) {
            String spelling = ": " + question.spellings.get(i).text() + " " + question.parameters;
            long records = after.get(i).records;
            if (!after.get(i).answer.equals(after.get(0).answer)
                    || !before.get(i).answer.equals(before.get(0).answer)) {
                faults.add("answers " + after.get(i).answer + " and not " + after.get(0).answer + spelling);
            }
            if (records > TIMES_THE_CHEAPEST * Math.max(FEW_RECORDS, cheapest)) {
                faults.add("reads " + records + " and the cheapest " + cheapest + spelling);
            }
            if (after.get(i).answer.size() == before.get(i).answer.size()
                    && records > 2 * Math.max(FEW_RECORDS, before.get(i).records)) {
                faults.add("grows from " + before.get(i).records + " to " + records + spelling);
            }
        }
        return faults;
    }

    private static List<Outcome> outcomes(Question question, Users users) {
        List<Outcome> outcomes = new ArrayList<>();
        for (Question.Spelling spelling : question.spellings) {
            try {
                Stream<String> rows = spelling.answer().apply(users).stream().map(String::valueOf);
                outcomes.add(new Outcome((question.ordered ? rows : rows.sorted()).toList(), users.recordsRead()));
            } catch (RuntimeException e) {
                throw new AssertionError(spelling.text() + " " + question.parameters, e);
            } finally {
                users.graph.tx().rollback();
            }
        }
        return outcomes;
    }
}
