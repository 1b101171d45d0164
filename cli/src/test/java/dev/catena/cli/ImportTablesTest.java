package dev.catena.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.terminal.Exit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class ImportTablesTest extends CommandTestBase {
    private static final String CLEAN = """
            ~id,~label,name:String,size:Double,born:Date
            3,A,Zoë,1.5,2024-12-25
            007,A;B,"x, ""y""
            z",1234.25,2024-02-01
            """;

    @Test
    void filesAsPeopleSaveThemGiveTheSameGraph() throws IOException {
        String semicolons = "~id;~label;name:String;size:Double;born:Date\n3;A;Zoë;1,5;25.12.2024\n"
                + "007;\"A;B\";\"x, \"\"y\"\"\nz\";1.234,25;01.02.2024\n";
        Map<String, byte[]> saved = new LinkedHashMap<>();
        Map.of(
                        "clean", CLEAN,
                        "mark", "\uFEFF" + CLEAN,
                        "crlf", CLEAN.replace("\n", "\r\n"),
                        "german", "sep=;\n" + semicolons,
                        "tabs", semicolons.replace("A;B", "A::B").replace(';', '\t'),
                        "pipes", semicolons.replace("A;B", "A::B").replace(';', '|'),
                        "header", CLEAN.replace("~id,~label,name:String", " ~ID , ~Label, name : STRING"),
                        "title", "People, from the \"old\" list\n\n" + CLEAN.replace("25\n", "25,,\n,,,,\n\n"),
                        "dates",
                                CLEAN.replace("2024-12-25", "12/25/2024 12:00 AM")
                                        .replace("2024-02-01", "1-Feb-2024"),
                        "joined",
                                CLEAN.replace(
                                        "25\n",
                                        "25\n" + CLEAN.lines().findFirst().orElseThrow() + "\n"))
                .forEach((name, text) -> saved.put(name, text.getBytes(UTF_8)));
        saved.put("utf16", ("\uFEFF" + CLEAN).getBytes(UTF_16LE));
        saved.put("utf16-unmarked", CLEAN.getBytes(UTF_16BE));
        saved.put("western", CLEAN.getBytes(Charset.forName("windows-1252")));
        ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(gzipped)) {
            out.write(CLEAN.getBytes(UTF_8));
        }
        saved.put("gzip", gzipped.toByteArray());

        saved.forEach((name, bytes) -> {
            store = name;
            onStore("import", file(name + ".csv", bytes)).succeeded();
            assertThat(contents())
                    .as(name)
                    .containsExactly(
                            "007 A::B {born=2024-02-01T00:00Z:OffsetDateTime, name=x, \"y\"\nz:String, size=1234.25:Double}",
                            "3 A {born=2024-12-25T00:00Z:OffsetDateTime, name=Zoë:String, size=1.5:Double}");
        });
        assertThat(json("g.V(3, '3', '007', 7, '7').id()")).isEqualTo("[3,3,\"007\"]");
    }

    @Test
    void whatIsAmbiguousNamesItsFlag() {
        String dates = file("dates.csv", "id,born\na,01/02/2024\n");
        onStore("import", dates).failed(Exit.FILE, "line 2, column 2", "01/02/2024", "--date-order");
        onStore("import", "--date-order", "mdy", dates).succeeded();
        String numbers = file("numbers.csv", "~id;size:double\nb;1,234\n");
        onStore("import", numbers).failed(Exit.FILE, "1,234", "--decimal");
        onStore("import", "--decimal", "comma", numbers).succeeded();
        String russian = file("russian.csv", "id,name\nc,Москва\n".getBytes(Charset.forName("windows-1251")));
        onStore("import", russian).failed(Exit.FILE, "line 2", "--encoding");
        onStore("import", "--encoding", "windows-1251", russian).succeeded();
        String calls = file("calls.csv", "caller,callee\na,b\n");
        onStore("import", calls).failed(Exit.FILE, "--source-column", "--no-header");
        onStore("import", "--source-column", "Caller", "--target-column", "callee", calls)
                .succeeded();
        assertThat(contents())
                .containsExactly(
                        "a -edge-> b {}",
                        "a vertex {born=2024-01-02:LocalDate}",
                        "b vertex {size=1.234:Double}",
                        "c vertex {name=Москва:String}");
    }

    @Test
    void oneDecimalCommaSettlesTheOtherNumbers() {
        onStore("import", file("n.csv", "~id;a:double;b:int\n1;1.234;2.000\n2;0,5;7\n"))
                .succeeded();
        assertThat(contents())
                .containsExactly("1 vertex {a=1234.0:Double, b=2000:Integer}", "2 vertex {a=0.5:Double, b=7:Integer}");
    }

    @Test
    void neo4jFilesWithSpacesArraysAndSeparateHeaders() {
        file("part1.csv", "1,a;b,x\n");
        onStore(
                        "import",
                        "--relationships=LIKES="
                                + file("r.csv", ":START_ID(P)|:END_ID(M)|:TYPE|on:date\n1|1||2024-03-04\n1|1|SAW|\n"),
                        "--nodes=Person:Fan=" + file("h.csv", "id:ID(P),tags:string[],:IGNORE\n") + ","
                                + path("part.*\\.csv"),
                        "--nodes="
                                + file(
                                        "m.csv",
                                        "id:ID(M){label:Movie,id-type:long},:LABEL,stars:int[]\n1,Movie;Old,4;5\n"))
                .succeeded();
        assertThat(contents())
                .containsExactly(
                        "0 -LIKES-> 1 {on=2024-03-04:LocalDate}",
                        "0 -SAW-> 1 {}",
                        "0 Person::Fan {id=1:String, tags=[a, b]}",
                        "1 Movie::Old {id=1:Long, stars=[4, 5]}");
    }

    @Test
    void bareNeo4jFilesAreNamedByTheirFilesAndFindTheirHeaders() {
        onStore(
                        "import",
                        file("User_knows_User.csv", ":START_ID(User),:END_ID(User)\n5,6\n"),
                        file("User-part1.csv", "5,1\n6,2\n"),
                        file("User_header.csv", ":ID(User),n:long\n"))
                .succeeded();
        assertThat(contents()).containsExactly("0 -knows-> 1 {}", "0 User {n=1:Long}", "1 User {n=2:Long}");
        onStore("import", file("h.csv", ":ID,n:int\n"), file("d.csv", "1,2\n"))
                .failed(Exit.FILE, "--nodes=HEADER,DATA");
    }

    @Test
    void anEdgeListMakesItsVertices() {
        String snap = "# Directed graph: from a to b\n# FromNodeId\tToNodeId\tSign\n0\t1\t-1\n1  007 1\n# end\n";
        assertThat(onStore("import", "--label", "User", "--type", "TRUSTS", file("snap.txt", snap))
                        .succeeded()
                        .out())
                .contains("3 vertices and 2 edges")
                .containsPattern("User +\\| +3")
                .containsPattern("TRUSTS \\| +2");
        assertThat(contents())
                .containsExactly(
                        "0 -TRUSTS-> 1 {Sign=-1:Long}",
                        "0 User {}",
                        "007 User {}",
                        "1 -TRUSTS-> 007 {Sign=1:Long}",
                        "1 User {}");
    }

    @Test
    void aPlainColumnHasTheTypeThatAllItsValuesHave() {
        onStore(
                        "import",
                        file(
                                "e.tsv",
                                "Source\tTarget\tzip\tweight\tok\na\tb\t12345\t1\ttrue\nb\ta\t01234\t2.5\tFALSE\n"))
                .succeeded();
        assertThat(contents())
                .contains(
                        "a -edge-> b {ok=true:Boolean, weight=1.0:Double, zip=12345:String}",
                        "b -edge-> a {ok=false:Boolean, weight=2.5:Double, zip=01234:String}");
    }

    @Test
    void rowsOfAnyLengthCrossTheBuffers() {
        StringBuilder text = new StringBuilder("~id,t\r\nlong,\"" + "é\"\"\r\n".repeat(50_000) + "\"\r\n");
        StringBuilder edges = new StringBuilder("source,target\n");
        for (int i = 0; i < 20_000; i++) {
            text.append("vertex-é")
                    .append(i)
                    .append(",\"")
                    .append("x".repeat(i % 7 + 1))
                    .append("\"\r\n");
            edges.append("vertex-é").append(i).append(",long\n");
        }
        onStore("import", file("e.csv", edges.toString()), file("v.csv", text.toString()))
                .succeeded();
        assertThat(json("g.V('long').values('t').length(); g.V('long').in().dedup().count()"))
                .isEqualTo("[150000,20000]");
    }

    @Test
    void pointsComeInAndGoOutAndConstraintsRefuseRows() {
        onStore("query", "CREATE CONSTRAINT placed FOR (n:A) REQUIRE n.p IS NOT NULL")
                .succeeded();
        String header = ":ID,:LABEL,p:point{crs:WGS-84},ps:point[]\n";
        onStore("import", file("bare.csv", header + "a,A,,\n")).failed(Exit.FILE, "line 2", "placed", "property p");
        onStore("import", file("bad.csv", header + "a,A,\"{x: 1, y: 91}\",\n")).failed(Exit.FILE, "line 2", "latitude");
        onStore("import", file("good.csv", header + "a,A,\"{x:1, y:2}\",\"{x:1,y:2,z:3};point({x:4,y:5,z:6})\"\n"))
                .succeeded();
        onStore("export", "--format", "neo4j-csv", path("out")).succeeded();
        store = "copy";
        onStore("import", path("out")).succeeded();
        assertThat(json("MATCH (n:A) RETURN n.p.crs AS crs, [p IN n.ps | p.z] AS z"))
                .isEqualTo("[{\"crs\":\"wgs-84\",\"z\":[3.0,6.0]}]");
    }
}
