package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares imports with neo4j-admin's, and moves a graph from Neo4j as the manual says to. */
@Tag("peers")
class Neo4jFilesTest extends CommandTestBase {
    private static final Path BUILD =
            Path.of("..", "cypher", "neo4j-peer", "target").toAbsolutePath();

    /** A line for each property, with its type and the key {@code k} of its element. */
    private static final String CONTENTS =
            "CALL () { MATCH (e) RETURN e, reduce(s = '', l IN COLLECT { UNWIND labels(e) AS l RETURN l ORDER BY l } | s + ':' + l) AS what"
                    + " UNION ALL MATCH (a)-[e]->(b) RETURN e, toString(a.k) + '-' + type(e) + '-' + toString(b.k) AS what }"
                    + " UNWIND [''] + keys(e) AS key WITH what + ' ' + coalesce(toString(e.k), '') + ' ' + key AS name, e[key] AS v"
                    + " RETURN name + ' ' + valueType(v) + reduce(s = '', x IN coalesce([] + v, []) | s + ' <' + replace(toString(x), '\\n', '|') + '>')";

    private static final String INDEXES =
            "SHOW INDEXES YIELD name, type, createStatement, owningConstraint WHERE type <> 'LOOKUP' AND owningConstraint IS NULL RETURN createStatement";
    private static final String CONSTRAINTS = "SHOW CONSTRAINTS YIELD createStatement";

    /** What the two say of an index, in the words that they share. */
    private static final String SCHEMA =
            "SHOW INDEXES YIELD name, type, labelsOrTypes, properties, options, owningConstraint WHERE type <> 'LOOKUP'"
                    + " RETURN reduce(s = '', x IN [name, type, owningConstraint, options.indexConfig.`vector.dimensions`, options.indexConfig.`fulltext.analyzer`] + labelsOrTypes + properties | s + ' ' + coalesce(toString(x), '-'))";

    /** The first column of each statement's answer. */
    private List<List<String>> neo4j(List<String> statements, List<String> importArguments) throws Exception {
        Path home = Files.createTempDirectory(folder, "neo4j");
        Files.write(home.resolve("statements"), statements);
        String jars = Files.readString(
                        BUILD.resolve(importArguments.isEmpty() ? "classpath-with-apoc.txt" : "classpath.txt"))
                .strip();
        for (String jar : jars.split(File.pathSeparator)) {
            if (jar.contains("apoc-core")) {
                Files.copy(
                        Path.of(jar),
                        Files.createDirectory(home.resolve("plugins")).resolve("apoc.jar"));
            }
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                BUILD.resolve("classes") + File.pathSeparator + jars,
                "dev.catena.peer.Neo4jFiles",
                home.toString()));
        command.addAll(importArguments);
        Process process = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("log").toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES) && process.exitValue() == 0)
                    .as(Files.readString(home.resolve("log")))
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        List<List<String>> answers = new ArrayList<>();
        for (int i = 0; i < statements.size(); i++) {
            answers.add(Files.readAllLines(home.resolve(String.valueOf(i))));
        }
        return answers;
    }

    private List<String> catena(String query) {
        try (CatenaGraph graph = open()) {
            return graph.cypher(query).toList().stream()
                    .map(row -> String.valueOf(row.values().iterator().next()))
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--multiline-fields=true",
                "--multiline-fields=true --trim-strings --ignore-empty-strings --id-type=integer --legacy-style-quoting"
            })
    void anImportGivesWhatNeo4jAdminGives(String options) throws Exception {
        List<String> arguments = new ArrayList<>(List.of(options.split(" ")));
        arguments.addAll(List.of(
                "--skip-duplicate-nodes",
                "--skip-bad-relationships",
                "--ignore-extra-columns",
                "--report-file=" + path("report"),
                "--nodes=T="
                        + file(
                                "text.csv",
                                "k:ID(T),s,t:string[],:LABEL,x:IGNORE\n1,  x ,x;;z,A;B,q\n2,\" y \",\" x ; y\",,\n3,\"\",C:\\d\\;D:\\e,,\n4,\"a\"\"b\nc\\\\d\",\"\",,,more\n5,a\"b\n1,again,,,\n"),
                "--nodes="
                        + file(
                                "numbers.csv",
                                "k:ID(N),f:float,fs:float[],i:int,is:int[],by:byte,d:double,b:boolean,c:char,e:float{exact:true}\n1,19.99,19.99;1.5,3000000000, 1; 2,300,1e-7,true,x,0.5\n2,1.234,, 7 ,,-1,NaN,false,,\n"),
                "--nodes="
                        + file(
                                "times.csv",
                                "k:ID(D),a:date,b:datetime{timezone:Europe/Oslo},c:time,d:localtime,e:localdatetime,f:duration,p:point{crs:WGS-84},as:date[]\n"
                                        + "1,2015-07,2020-01-01T10:00,10:00+02:00,1030,2020-01-01,P0.5D,\"{y:51.5, x:-0.1}\",2015-W30-2;2015202\n2,2015,20150721T214032Z,10,10:30:01.5,2015-07-21T21,P2012-02-02T14:37:21.545,,\n"),
                "--nodes=NoId=" + file("noid.csv", "k,n:long\nx,1\n"),
                "--relationships=R="
                        + file("edges.csv", ":START_ID(T),:END_ID(N),:TYPE,w:float\n1,2,,0.1\n2,1,S,\n3,9,S,\n")));
        List<String> theirs = neo4j(List.of(CONTENTS), arguments).get(0);
        onStore("import", arguments.toArray(String[]::new)).succeeded();
        List<String> ours = catena(CONTENTS);
        assertThat(Stream.concat(
                        ours.stream().filter(line -> !theirs.contains(line)),
                        theirs.stream().filter(line -> !ours.contains(line)).map(line -> "Neo4j: " + line)))
                .isEmpty();
        assertThat(ours).hasSizeGreaterThan(50).hasSameSizeAs(theirs);
    }

    @Test
    void aDumpAndItsSchemaKeepEveryTypeIndexAndConstraint() throws Exception {
        List<String> statements = new ArrayList<>(List.of(CONTENTS, SCHEMA, CONSTRAINTS, INDEXES));
        for (String export : List.of(
                "cypher.all(null, {stream: true}) YIELD cypherStatements AS data",
                "cypher.all(null, {stream: true, useOptimizations: {type: 'UNWIND_BATCH_PARAMS'}}) YIELD cypherStatements AS data",
                "csv.all(null, {stream: true}) YIELD data",
                "json.all(null, {stream: true}) YIELD data",
                "graphml.all(null, {stream: true, useTypes: true}) YIELD data")) {
            statements.add("CALL apoc.export." + export + " RETURN data");
        }
        List<String> setUp = List.of(
                "CREATE CONSTRAINT `one key` FOR (n:A) REQUIRE n.k IS UNIQUE",
                "CREATE CONSTRAINT once FOR ()-[r:R]-() REQUIRE r.k IS UNIQUE",
                "CREATE INDEX pair FOR (n:B) ON (n.day, n.text)",
                "CREATE INDEX since FOR ()-[r:R]-() ON (r.at)",
                "CREATE TEXT INDEX words FOR (n:B) ON (n.text)",
                "CREATE POINT INDEX places FOR (n:B) ON (n.p)",
                "CREATE FULLTEXT INDEX search FOR (n:A|B) ON EACH [n.text] OPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}}",
                "CREATE VECTOR INDEX near FOR (n:B) ON (n.v) OPTIONS {indexConfig: {`vector.dimensions`: 2}}",
                "CREATE (a:A:B {k: 1, text: 'a \"b\";\\n:commit \\\\ é', day: date('2001-02-03'), p: point({latitude: 1, longitude: 2}), v: [0.1, 1e-9], big: 9007199254740993, nan: 0.0 / 0.0, far: -1.0 / 0.0})"
                        + " CREATE (b:`odd label` {k: 2, text: 7, t: time('10:30+02:00'), lt: localtime('10:30:00.000000001'), ldt: localdatetime('2001-02-03T04:05'), span: duration('P1Y-2DT3.5S'), ok: [true], days: [date('2001-02-03')], ps: [point({x: 1, y: 2, z: 3})]})"
                        + " CREATE (a)-[:R {k: 1, at: datetime('2024-10-27T02:30+01:00[Europe/Oslo]')}]->(b), (a)-[:R {k: 2, at: datetime('2024-01-01T00:00Z')}]->(b), (b)-[:S]->({k: 3})");
        statements.addAll(0, setUp);
        List<List<String>> answers = neo4j(statements, List.of()).subList(setUp.size(), statements.size());
        String schema = file(
                "schema.txt",
                Stream.of(answers.get(2), answers.get(3))
                        .map(rows -> rows.stream()
                                .map(row -> '"' + row + "\"\n")
                                .collect(Collectors.joining("", "createStatement\n", "")))
                        .collect(Collectors.joining()));
        for (int export = 4; export < answers.size(); export++) {
            store += "+";
            String dump = file("dump", String.join("\n", answers.get(export)));
            boolean typed = export < 6;
            onStore("import", typed ? new String[] {"--schema", schema, dump} : new String[] {dump})
                    .succeeded();
            if (typed) {
                assertThat(catena(CONTENTS)).containsExactlyInAnyOrderElementsOf(answers.get(0));
                assertThat(catena(SCHEMA)).hasSize(8).containsExactlyInAnyOrderElementsOf(answers.get(1));
            } else {
                assertThat(catena(CONTENTS))
                        .hasSameSizeAs(answers.get(0))
                        .contains(":A:B 1 big INTEGER NOT NULL <9007199254740993>", "1-R-2 2 k INTEGER NOT NULL <2>");
            }
        }
    }
}
