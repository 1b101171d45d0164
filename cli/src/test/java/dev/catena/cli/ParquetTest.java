package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParquetTest extends CommandTestBase {
    /** The Python of {@code .ci/run}, unless another is named. */
    private static final String PYTHON =
            System.getProperty("pyarrow.python", "../clients/src/test/python/env/bin/python");

    private String queryToFile(String query) throws IOException {
        Path file = folder.resolve("answer.parquet");
        StringWriter err = new StringWriter();
        try (OutputStream out = Files.newOutputStream(file)) {
            Streams streams = new Streams(InputStream.nullInputStream(), out, new PrintWriter(err), false);
            assertThat(Main.run(streams, "query", "--db", path(store), "--format", "parquet", query))
                    .as(err::toString)
                    .isZero();
        }
        return file.toString();
    }

    private String python(String script) throws Exception {
        Process python = new ProcessBuilder(
                        Path.of(PYTHON).toAbsolutePath().toString(),
                        "-c",
                        "import datetime as dt, decimal, pyarrow as pa, pyarrow.parquet as pq\n" + script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(python.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void anAnswerGetsOneTypeForEachColumn() throws IOException {
        open().close();
        String answer = queryToFile(
                "UNWIND [[1, 1, 'a', [1, null]], [2, 0.5, 7, []]] AS r RETURN r[0] AS id, r[1] AS n, r[2] AS mixed, r[3] AS list, {k: r[0]} AS map, null AS none");
        store = "copy";
        onStore("import", answer).succeeded();
        assertThat(contents())
                .containsExactly(
                        "1 vertex {list=[1, null], map={\"k\":1}:String, mixed=a:String, n=1.0:Double}",
                        "2 vertex {list=[], map={\"k\":2}:String, mixed=7:String, n=0.5:Double}");
        onStore("query", "--format", "parquet", "RETURN 1; RETURN 2").failed(Exit.USAGE, "one answer");
    }

    @Test
    void gremlinsMapsAreSpreadOverColumns() throws IOException {
        imported("v.csv", "id,a,b\n1,x,\n2,,y\n");
        List<String> expected = contents();
        String answer = queryToFile("g.V().elementMap()");
        store = "copy";
        onStore("import", answer).succeeded();
        assertThat(contents()).isEqualTo(expected);
    }

    @Test
    void aDamagedFileIsNamed() throws IOException {
        open().close();
        byte[] whole = Files.readAllBytes(Path.of(queryToFile("UNWIND range(1, 100) AS id RETURN id")));
        onStore("import", file("short.parquet", Arrays.copyOf(whole, whole.length - 9)))
                .failed(Exit.FILE, "short.parquet", "cut short");
        whole[60] ^= 1;
        onStore("import", file("flipped.parquet", whole)).failed(Exit.FILE, "flipped.parquet", "cannot be read");
    }

    @Test
    void aPartitionsColumnIsSaidToBeLeftOut() throws IOException {
        open().close();
        Path part = Files.createDirectories(folder.resolve("set/year=2020"));
        Files.move(Path.of(queryToFile("RETURN 1 AS id")), part.resolve("part-0.parquet"));
        onStore("import", path("set")).failed(Exit.FILE, "Folders inside it");
        assertThat(onStore("import", part.toString()).succeeded().err())
                .contains("'year' stands only in a folder's name");
    }

    @Test
    void pandasIndexIsReadFromTheFooterAndEmbeddingsStayFloats() throws Exception {
        assumePyarrow();
        python("""
from json import dumps
table = pa.table({'e': pa.array([[0.5, 0.1], [1, 2]], pa.list_(pa.float32(), 2))})
index = {'index_columns': [{'kind': 'range', 'name': 'id', 'start': 10, 'stop': 13, 'step': 2}]}
pq.write_table(table.replace_schema_metadata({'pandas': dumps(index)}), 'v.parquet')
""");
        onStore("import", path("v.parquet")).succeeded();
        assertThat(contents()).containsExactly("10 vertex {e=[0.5, 0.1]}", "12 vertex {e=[1.0, 2.0]}");
        onStore("export", "--format", "parquet", path("out")).succeeded();
        assertThat(python("print(pq.read_schema('out/nodes.parquet').field('e').type.value_type)"))
                .isEqualToIgnoringNewLines("float");
    }

    private static void assumePyarrow() throws Exception {
        assumeTrue(
                Files.isExecutable(Path.of(PYTHON))
                        && new ProcessBuilder(PYTHON, "-c", "import pyarrow.parquet")
                                        .start()
                                        .waitFor()
                                == 0,
                "needs a Python with pyarrow, at " + PYTHON);
    }

    @Test
    void pyarrowReadsOursAndWeReadPyarrows() throws Exception {
        assumePyarrow();
        python("""
for id, codec in enumerate(['none', 'snappy', 'gzip', 'zstd', 'lz4']):
    table = pa.table({'id': [id], 'name': pa.array(['Zoë']).dictionary_encode(), 'f': pa.array([4.35], pa.float32()),
        'u': pa.array([2**32 - 1], pa.uint32()), 'day': [dt.date(1960, 2, 1)], 'tags': [['a', None]],
        'at': pa.array([dt.datetime(2024, 2, 1, 3)], pa.timestamp('ns', 'UTC')), 'sum': [decimal.Decimal('1.10')],
        'place': [{'x': 1}], 'none': [None]})
    pq.write_table(table, f'v{id}.parquet', compression=codec, data_page_version=f'{id % 2 + 1}.0',
        use_deprecated_int96_timestamps=id == 2)
pq.write_table(pa.table({'src': [0, 1, 2], 'dst': [1.0, 2.0, 3.0], 'type': ['R'] * 3}), 'e.parquet', row_group_size=2)
""");
        onStore("import", folder.toString()).succeeded();
        assertThat(contents())
                .contains("2 -R-> 3 {}")
                .filteredOn(line -> line.contains("vertex"))
                .hasSize(5)
                .allMatch(
                        line -> line.endsWith(
                                "{at=2024-02-01T03:00Z:OffsetDateTime, day=1960-02-01:LocalDate, f=4.35:Double, name=Zoë:String, place={x=1}, sum=1.10:BigDecimal, tags=[a, null], u=4294967295:Long}"));
        onStore("export", "--format", "parquet", path("out")).succeeded();
        queryToFile("MATCH (n) RETURN count(*) AS n, min(n.day) AS day, localtime('10:30') AS t");
        assertThat(python("""
first = pq.read_table('out/nodes.parquet').to_pylist()[0]
print(first['~id'], first['at'].isoformat(), first['day'], first['f'], first['tags'])
print(pq.read_table('out/edges.parquet', columns=['~from', '~to', '~label']).to_pylist()[2])
print(*pq.read_table('answer.parquet').to_pylist()[0].values())
""").lines())
                .containsExactly(
                        "0 2024-02-01T03:00:00+00:00 1960-02-01 4.35 ['a', None]",
                        "{'~from': 2, '~to': 3, '~label': 'R'}",
                        "5 1960-02-01 10:30:00");
    }
}
