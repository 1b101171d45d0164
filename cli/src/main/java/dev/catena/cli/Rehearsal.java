package dev.catena.cli;

import dev.catena.cli.internal.print.OutputFormat;
import dev.catena.cli.internal.terminal.Streams;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;

/** Runs typical queries on a scratch store, so that bin/catena can list the classes they load and archive them. */
final class Rehearsal {
    private static final List<String> QUERIES = List.of(
            "g.addV('A').property('n', 1).as('a').addV('B').property('s', 'x').addE('R').from('a').property('w', 0.5)",
            "g.call('catena.index.create').with('label', 'A').with('key', 'n')",
            "g.V().has('A', 'n', gt(0)).out('R').dedup().order().by('s', desc).limit(x).valueMap()",
            "g.V().hasLabel('A').where(outE('R').count().is(1)).repeat(both().simplePath()).times(1).path()",
            "g.V().group().by(label).by(count()).unfold(); g.E().count(); g.V(0).project('a').by(values('n').sum())",
            "g.V().elementMap(); g.V().groupCount().by(label)",
            "CREATE (:A {n: 2})-[:R {w: 1.5}]->(:B {s: 'y'})",
            "MERGE (a:A {n: $x}) SET a.seen = true RETURN a",
            "MATCH (n) RETURN count(n) AS n",
            "MATCH (a:A {n: 1})-[r:R]->(b) WHERE b.s <> 'z' AND r.w > 0 RETURN DISTINCT a.n, toUpper(b.s) AS s"
                    + " ORDER BY s DESC LIMIT 5",
            "MATCH p = (a:A)-[*1..2]-(b) OPTIONAL MATCH (b)-->(c) WITH a, collect(p) AS paths, sum(a.n) AS total"
                    + " UNWIND paths AS p RETURN p, total + 1");

    private Rehearsal() {}

    /** The one argument is the scratch store's directory. */
    public static void main(String[] arguments) {
        Streams silent = new Streams(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), new PrintWriter(System.err), false);
        Main.keepGroovyOut();
        String directory = arguments[0];
        for (String query : QUERIES) {
            for (OutputFormat format : List.of(OutputFormat.TABLE, OutputFormat.CSV, OutputFormat.JSON)) {
                Main.run(silent, "query", "--db", directory, "--format", format.toString(), "--param", "x=1", query);
            }
        }
        Main.main(new String[] {"--version"});
    }
}
