package dev.catena.server.internal.workbench;

import dev.catena.CypherNotification;
import dev.catena.internal.structure.ReadOnlyException;
import dev.catena.server.internal.language.Languages;
import dev.catena.server.internal.run.Outlet;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import dev.catena.server.internal.run.Statement.Effect;
import dev.catena.server.internal.value.AnswerSize;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * What the editor runs: a query in either language, answered by its first rows or by its plan, and by what it cost. A
 * query that only reads stops at the last row wanted. One that may write runs to its end, whatever is shown.
 */
final class EditorQuery implements Statement {
    private static final int MAX_ROWS = 10_000;
    private static final Pattern CYPHER_PLAN =
            Pattern.compile("(?is)\\A(?:\\s++|//[^\\n]*+|/\\*.*?\\*/)*+(explain|profile)\\b");
    private static final Pattern GREMLIN_PLAN = Pattern.compile("\\.\\s*+(explain|profile)\\s*+\\(\\s*+\\)[\\s;]*+\\z");

    private enum Mode {
        RUN,
        EXPLAIN,
        PROFILE
    }

    private final Statement written;
    private final Statement toRun;
    private final Mode mode;
    private final int limit;
    private final Outlet outlet;
    private Effect effect = Effect.MAY_WRITE;

    EditorQuery(Languages languages, Fields fields, Outlet outlet) {
        this.outlet = outlet;
        String text = fields.text("query");
        String language = fields.text("language");
        Map<String, Object> parameters = fields.body().object("parameters");
        limit = fields.limit(MAX_ROWS);
        written = languages.script(language, text, parameters);

        Matcher typed = (isCypher() ? CYPHER_PLAN : GREMLIN_PLAN).matcher(text);
        boolean isTyped = typed.find() && (isCypher() || !isInComment(text, typed.start()));
        Mode pressed = fields.choice("mode", Mode.values());
        mode = pressed == Mode.RUN && isTyped ? Mode.valueOf(typed.group(1).toUpperCase(Locale.ROOT)) : pressed;
        if (mode == Mode.RUN) {
            toRun = written;
        } else if (isCypher()) {
            // Both keywords have seven letters, so putting one for the other moves nothing.
            String asked = isTyped
                    ? text.substring(0, typed.start(1)) + mode + text.substring(typed.end(1))
                    : mode + " " + text;
            toRun = languages.script(language, asked, parameters);
        } else {
            toRun = languages.script(language, isTyped ? text.substring(0, typed.start()) : text, parameters);
        }
    }

    /** Such a request must be read-only: the earlier traversals of a script run while it is being read. */
    boolean isOnlyPlanned() {
        return mode == Mode.EXPLAIN;
    }

    @Override
    public String language() {
        return written.language();
    }

    @Override
    public String text() {
        return written.text();
    }

    @Override
    public long parsedBytes() {
        return written.parsedBytes();
    }

    @Override
    public Effect prepare(ServedGraph graph) {
        // The text as written comes first, so that a mistake is reported where the user sees it.
        written.prepare(graph);
        effect = toRun.prepare(graph);
        return isOnlyPlanned()
                ? Effect.READS
                : effect == Effect.READS || effect == Effect.WRITES ? effect : Effect.MAY_WRITE;
    }

    @Override
    public Results run(ServedGraph graph) {
        long started = System.nanoTime();
        Transaction view = graph.access().transaction();
        long recordsBefore = view.recordsRead();
        long commitsBefore = graph.access().storedCommits();
        Map<String, @Nullable Object> answer = new LinkedHashMap<>();
        try (Results results = start(graph)) {
            Plan plan = planIn(results);
            List<Object> rows = plan == null ? firstRows(results.items()) : List.of();
            answer.put("columns", results.columns());
            answer.put("rows", rows);
            answer.put("more", plan == null && skipRest(results.items()));
            answer.put("plan", plan == null ? null : plan.describe());
            answer.put("counts", results.counts().get());
            answer.put(
                    "warnings",
                    results.warnings().get().stream().map(this::describe).toList());
        }
        // What is still open is committed before the answer is whole. The page reads these last members of a long one.
        Transaction open = graph.access().openTransaction();
        answer.put("mayWrite", effect != Effect.READS && !isOnlyPlanned());
        answer.put("wrote", graph.access().storedCommits() != commitsBefore || (open != null && open.hasWrites()));
        // A query that commits by itself has ended the transaction that was counting.
        answer.put("records", view.isOpen() ? view.recordsRead() - recordsBefore : null);
        answer.put("millis", (System.nanoTime() - started) / 1e6);
        return Results.of(List.of(answer).iterator());
    }

    private Results start(ServedGraph graph) {
        try {
            return toRun.run(graph);
        } catch (RuntimeException failure) {
            int added = addedCharacters();
            Problem problem = Problem.of(failure);
            if (isOnlyPlanned() && ExceptionUtils.indexOfType(failure, ReadOnlyException.class) >= 0) {
                throw new Problem(
                        ProblemKind.QUERY,
                        "Explaining this script would run its writes. Give one traversal, without a final next(),"
                                + " toList() or iterate()");
            }
            Map<String, Object> place = problem.details();
            if (added > 0
                    && Integer.valueOf(1).equals(place.get("line"))
                    && place.get("column") instanceof Integer column) {
                throw new Problem(problem.kind(), problem.getMessage(), failure, 1, Math.max(1, column - added));
            }
            throw failure;
        }
    }

    /** At its place in the text as it was written. */
    private Map<String, Object> describe(CypherNotification warning) {
        int added = warning.line() == 1 ? addedCharacters() : 0;
        return Map.of(
                "message",
                warning.description(),
                "line",
                warning.line(),
                "column",
                Math.max(1, warning.column() - added));
    }

    private int addedCharacters() {
        return toRun.text().length() - written.text().length();
    }

    private @Nullable Plan planIn(Results results) {
        if (mode == Mode.RUN) {
            return null;
        }
        boolean profiled = mode == Mode.PROFILE;
        return isCypher() ? CypherPlans.read(results, profiled) : GremlinPlans.of(results.items(), profiled);
    }

    private List<Object> firstRows(Iterator<?> items) {
        List<Object> rows = new ArrayList<>();
        while (rows.size() < limit && items.hasNext()) {
            Object row = isCypher() ? items.next() : Collections.singletonList(items.next());
            AnswerSize.report(row, bytes -> outlet.reserveWorkingMemory(bytes / AnswerSize.COPIES));
            rows.add(row);
        }
        return rows;
    }

    private boolean skipRest(Iterator<?> items) {
        boolean any = items.hasNext();
        while (effect != Effect.READS && items.hasNext()) {
            if (Thread.interrupted()) {
                throw new TraversalInterruptedException();
            }
            items.next();
        }
        return any;
    }

    private boolean isCypher() {
        return written.language().equals(Languages.CYPHER);
    }

    private static boolean isInComment(String text, int offset) {
        String line = text.substring(text.lastIndexOf('\n', offset) + 1, offset);
        return line.replaceAll("'[^']*+'|\"[^\"]*+\"", "").contains("//");
    }
}
