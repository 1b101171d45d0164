package dev.catena.benchmarks.snb.report;

import dev.catena.benchmarks.snb.query.Dialect;
import dev.catena.benchmarks.snb.query.Query;
import dev.catena.benchmarks.snb.trial.Contender;
import dev.catena.benchmarks.snb.trial.Measurement;
import dev.catena.benchmarks.snb.trial.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A kept measurement, and whose it is. */
record Entry(Contender engine, String variant, Dialect dialect, Measurement measurement) {
    /** Of the peers, of plain Catena, and of Catena as the options have it. */
    static List<Entry> allFor(Query query, Workspace workspace) {
        List<Entry> entries = new ArrayList<>();
        for (Contender engine : Contender.values()) {
            for (String variant : Stream.of(engine.label(), workspace.options.variant(engine))
                    .distinct()
                    .toList()) {
                for (Dialect dialect : engine.dialects(query)) {
                    workspace
                            .results
                            .get(variant, new Workspace.Task(query, dialect))
                            .ifPresent(kept -> entries.add(new Entry(engine, variant, dialect, kept)));
                }
            }
        }
        return entries;
    }

    String name() {
        return variant + " in " + dialect.label();
    }
}
