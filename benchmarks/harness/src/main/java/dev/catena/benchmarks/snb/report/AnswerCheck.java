package dev.catena.benchmarks.snb.report;

import dev.catena.benchmarks.snb.query.Query;
import dev.catena.benchmarks.snb.trial.Answer;
import java.util.ArrayList;
import java.util.List;

/** Holds the answers of all engines and languages against each other. */
final class AnswerCheck {
    /** Failures and differences. */
    final List<String> faults = new ArrayList<>();

    /** Queries with some answer that only one engine gave. */
    final List<String> unconfirmed = new ArrayList<>();

    /** Queries on which agreement proves little. */
    final List<String> empty = new ArrayList<>();

    void check(Query query, List<Entry> entries) {
        entries.stream()
                .filter(entry -> entry.measurement().failed())
                .forEach(entry -> faults.add("FAILED: " + query.id() + " on " + entry.name() + ": "
                        + entry.measurement().failure()));
        int sets = query.parameterSets().size();
        for (int set = 0; set < sets; set++) {
            if (!agree(query, set, answering(entries, set))) {
                return;
            }
        }
        if (answering(entries, sets - 1).stream().map(Entry::engine).distinct().count() < 2) {
            unconfirmed.add(query.id());
        }
        List<Answer> answers = entries.stream()
                .flatMap(entry -> entry.measurement().answers().stream())
                .toList();
        if (!answers.isEmpty() && answers.stream().allMatch(answer -> answer.rows() == 0)) {
            empty.add(query.id());
        }
    }

    private static List<Entry> answering(List<Entry> entries, int set) {
        return entries.stream()
                .filter(entry -> set < entry.measurement().answers().size())
                .toList();
    }

    private boolean agree(Query query, int set, List<Entry> entries) {
        List<Answer> answers = entries.stream()
                .map(entry -> entry.measurement().answers().get(set))
                .toList();
        if (answers.stream().distinct().count() < 2) {
            return true;
        }
        StringBuilder text = new StringBuilder("ANSWERS DIFFER: " + query.id() + " with "
                + query.parameterSets().get(set));
        for (int i = 0; i < entries.size(); i++) {
            Answer answer = answers.get(i);
            text.append("\n    %s: %d rows, digest %.8s: %s"
                    .formatted(entries.get(i).name(), answer.rows(), answer.digest(), answer.opening()));
        }
        faults.add(text.toString());
        return false;
    }
}
