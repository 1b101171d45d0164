package dev.catena.server.internal.driver;

import dev.catena.server.internal.run.Outlet;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import dev.catena.server.internal.run.Statement.Effect;
import dev.catena.server.internal.value.CypherMaps;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** Cypher under cypher-for-gremlin's contract: a map for each row, and for EXPLAIN one row with the whole plan. */
record CypherAsMaps(Statement cypher, Outlet outlet) implements Statement {
    private static final Pattern EXPLAIN = Pattern.compile("\\s*+EXPLAIN\\b", Pattern.CASE_INSENSITIVE);
    private static final String TRANSLATION = "translation";

    @Override
    public String language() {
        return cypher.language();
    }

    @Override
    public String text() {
        return cypher.text();
    }

    @Override
    public long parsedBytes() {
        return cypher.parsedBytes();
    }

    @Override
    public Effect prepare(ServedGraph graph) {
        return cypher.prepare(graph);
    }

    @Override
    public Results run(ServedGraph graph) {
        Results rows = cypher.run(graph);
        Iterator<Map<String, Object>> maps = IteratorUtils.map(
                rows.items(), row -> CypherMaps.row(rows.columns(), (List<?>) row, outlet::reserveWorkingMemory));
        if (EXPLAIN.matcher(text()).lookingAt() && !rows.columns().contains(TRANSLATION)) {
            StringJoiner plan = new StringJoiner("\n");
            maps.forEachRemaining(step -> plan.add(step.toString()));
            maps = IteratorUtils.of(Map.of(TRANSLATION, plan.toString(), "options", "[EXPLAIN]"));
        }
        return new Results(rows.columns(), maps, rows.counts(), rows.onClose());
    }
}
