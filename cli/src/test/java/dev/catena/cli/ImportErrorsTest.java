package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImportErrorsTest extends CommandTestBase {
    @Test
    void anEmptyIdGivesFileLineAndColumn() {
        onStore("import", file("v.csv", "name,~id\na,1\nb,\n")).failed(Exit.FILE, "v.csv, line 3, column 2", "empty");
    }

    @Test
    void linesAreCountedThroughQuotedBreaks() {
        onStore("import", file("v.csv", "~id,t,n:int\n1,\"a\nb\",1\n\n2,c,3000000000\n"))
                .failed(Exit.FILE, "line 5, column 3", "3000000000");
    }

    @Test
    void aFailedImportLeavesTheStoreAsItWas() {
        String first = file("first.csv", "~id\n1\n");
        onStore("import", first).succeeded();
        List<String> before = contents();
        String more = file("more.csv", "id\n2\n");
        onStore("import", more, more).failed(Exit.FILE, "line 2", "duplicate id '2'");
        onStore("import", more, first).failed(Exit.FILE, "already has", "--new-ids");
        onStore("import", more, file("e.csv", "~from,~to\n1,2\n2,9\n"))
                .failed(Exit.FILE, "line 3, column 2", "missing vertex", "'9'");
        onStore("import", more, file("p.csv", "source,target\n2,9\n")).failed(Exit.FILE, "missing vertex");
        onStore("import", file("twice.csv", "~id,~from,~to\n5,1,1\n5,1,1\n"))
                .failed(Exit.FILE, "line 3", "duplicate id '5'");
        onStore("import", more, file("s.cypher", "CREATE (a;")).failed(Exit.FILE, "s.cypher");
        onStore("import", more, path("absent.csv")).failed(Exit.FILE, "absent.csv", "no such file");
        assertThat(contents()).isEqualTo(before);
        onStore("check").succeeded();
    }

    @Test
    void aFailedImportLeavesNoNewStore() throws IOException {
        String bad = file("bad.csv", "id\n1\n1\n");
        onStore("import", bad).failed(Exit.FILE, "duplicate id");
        onStore("check").failed(Exit.STORE, "There is no store");

        Path directory = Path.of(path("new"));
        run("import", "--db", directory.toString(), bad).failed(Exit.FILE, "duplicate id");
        assertThat(directory).doesNotExist();

        Path notes = Files.writeString(Files.createDirectory(directory).resolve("catena.txt"), "mine");
        run("import", "--db", directory.toString(), bad).failed(Exit.FILE, "duplicate id");
        assertThat(directory.toFile().listFiles()).containsExactly(notes.toFile());
    }

    @Test
    void aFailedImportKeepsTheBatchesItCommittedToANewStore() {
        String script = file("s.cypher", "CREATE (:A);\nUNWIND [0] AS n CREATE (:B {n: 1 / n});\n");
        onStore("import", "--batch", "1", script).failed(Exit.FILE, "s.cypher");
        assertThat(json("g.V().count()")).isEqualTo("[1]");
    }

    @Test
    void aStoreWithDataIsAddedTo() {
        String vertices = file("v.csv", "~id\n1\n");
        onStore("import", vertices).succeeded();
        onStore("import", file("w.csv", "~id\nb\n"), file("e.csv", "~from,~to\n1,b\n"))
                .succeeded();
        onStore("import", "--new-ids", vertices, file("loop.csv", "~from,~to\n1,1\n"))
                .succeeded();
        assertThat(json("g.V().count(); g.V(1).out().id(); g.E().count()")).isEqualTo("[3,\"b\",2]");
    }

    @Test
    void twoMalformedRowsOfAHundred() throws IOException {
        StringBuilder rows = new StringBuilder("~id,name,n:int\n");
        for (int i = 1; i <= 100; i++) {
            rows.append(i == 40 ? "40,\"open,1" : i == 70 ? "=70,x,many" : i + ",\"x\"," + i)
                    .append('\n');
        }
        String file = file("v.csv", rows.toString());
        onStore("import", file).failed(Exit.FILE, "line 41", "--skip-bad-rows");
        assertThat(contents()).isEmpty();

        Outcome skipping =
                onStore("import", "--report", path("report.csv"), file).succeeded();
        assertThat(skipping.err()).contains("Skipped 2 rows");
        assertThat(contents()).hasSize(98);
        List<String> report = Files.readAllLines(Path.of(path("report.csv")));
        assertThat(report).hasSize(3);
        assertThat(report.get(1)).contains(",41,2,");
        assertThat(report.get(2)).contains(",71,3,", "\"'=70,x,many\"");
    }

    @Test
    void aRowOfTheWrongWidthIsNotGuessedAt() {
        onStore("import", file("wide.csv", "~id,name\n1,Smith, Jo\n")).failed(Exit.FILE, "line 2, column 3");
        String narrow = file("narrow.csv", "~id,name\n1\n");
        onStore("import", narrow).failed(Exit.FILE, "--allow-short-rows");
        onStore("import", "--allow-short-rows", narrow).succeeded();
    }

    @Test
    void aRowOfTotalsIsPointedOut() {
        assertThat(onStore("import", file("v.csv", "~id,n:int\n1,5\nTotal,5\n"))
                        .succeeded()
                        .err())
                .contains("row of totals");
    }

    @Test
    void aBadHeaderIsRefused() {
        onStore("import", file("e.csv", "~id,n:int[\n1,2\n")).failed(Exit.FILE, "not a name and a type");
        onStore("import", file("a.csv", "~id,n:itn\n1,2\n")).failed(Exit.FILE, "line 1, column 2", "'itn'");
        onStore("import", file("b.csv", "~id,n,n\n1,2,3\n")).failed(Exit.FILE, "column 3", "repeats");
        onStore("import", file("c.csv", "~id,~from\n1,2\n")).failed(Exit.FILE, "~to");
        onStore("import", file("d.xlsx", "PK\3\4rest")).failed(Exit.FILE, "workbook");
    }

    @Test
    void aScriptIsOneTransactionAndTakesItsIndexesBack() {
        String start = "CREATE CONSTRAINT FOR (a:A) REQUIRE a.n IS UNIQUE;\n:begin\nCREATE (:A {n: 1});\n:commit\n";
        onStore("import", file("bad.cypher", start + "CREATE (:A {n: 1 / 0});"))
                .failed(Exit.FILE, "bad.cypher", "line 5", "Nothing was imported");
        assertThat(folder.resolve(store)).doesNotExist();
        open().close();
        onStore("import", path("bad.cypher")).failed(Exit.FILE, "Nothing was imported");
        assertThat(json("g.V().count(); g.call('catena.index.list').count()")).isEqualTo("[0,0]");
        assertThat(onStore("import", file("good.txt", start)).succeeded().out()).contains("1 vertex and 0 edges");
    }

    @Test
    void anInterruptStopsTheImportCleanly() {
        String file = file("e.txt", "1 2\n".repeat(5000));
        onStore("import", file).succeeded();
        Thread.currentThread().interrupt();
        onStore("import", file).failed(Exit.INTERRUPTED, "Interrupted");
        assertThat(json("g.E().count()")).isEqualTo("[5000]");
    }

    @Test
    void onlyATerminalGetsProgress() {
        String file = file("e.txt", "1 2\n");
        assertThat(onStore("import", file).succeeded().err()).isEmpty();
        terminal = true;
        assertThat(onStore("import", file).succeeded().err()).contains("\rReading", "left");
    }

    @Test
    void aCommittedImportSucceedsThoughNobodyReadsItsCounts() {
        OutputStream closedPipe = new OutputStream() {
            @Override
            public void write(int value) {
                throw new CommandException(Exit.BROKEN_PIPE, "Broken pipe");
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                write(0);
            }
        };
        Streams streams =
                new Streams(InputStream.nullInputStream(), closedPipe, new PrintWriter(Writer.nullWriter()), false);
        assertThat(Main.run(streams, "import", "--db", path(store), file("v.csv", "~id\n1\n")))
                .isZero();
        assertThat(json("g.V().id()")).isEqualTo("[1]");
    }
}
