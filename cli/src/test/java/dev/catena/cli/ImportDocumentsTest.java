package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.terminal.Exit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SeedStrategy;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.io.GraphWriter;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONMapper;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONVersion;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONWriter;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoWriter;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV3;
import org.junit.jupiter.api.Test;

class ImportDocumentsTest extends CommandTestBase {
    @Test
    void whatTinkerPopWritesIsRead() throws IOException {
        Graph crew = TinkerFactory.createTheCrew();
        for (GraphSONVersion version : GraphSONVersion.values()) {
            GraphSONMapper mapper = GraphSONMapper.build().version(version).create();
            assertImports(crew, written(GraphSONWriter.build().mapper(mapper).create(), crew));
        }
        assertImports(
                crew, written(GraphSONWriter.build().wrapAdjacencyList(true).create(), crew));
        assertImports(crew, written(GryoWriter.build().create(), crew));
        assertImports(
                crew,
                GraphSONMapper.build()
                        .addRegistry(TinkerIoRegistryV3.instance())
                        .create()
                        .createMapper()
                        .writeValueAsBytes(crew));
        for (Direction side : List.of(Direction.IN, Direction.OUT)) {
            ByteArrayOutputStream oneSided = new ByteArrayOutputStream();
            GraphSONWriter.build().create().writeVertices(oneSided, crew.vertices(), side);
            assertImports(crew, oneSided.toByteArray());
        }
    }

    private void assertImports(Graph expected, byte[] bytes) {
        store += "+";
        onStore("import", file("no-extension", bytes)).succeeded();
        assertThat(contents()).isEqualTo(contents(expected));
    }

    private static byte[] written(GraphWriter writer, Graph graph) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writer.writeGraph(out, graph);
        return out.toByteArray();
    }

    @Test
    void graphMlWithEdgesFirstDefaultsAndApocLabels() {
        onStore("import", file("g.xml", """
                <graphml><key id="k" for="node" attr.name="size" attr.type="int"><default>4</default></key>
                <key id="t" for="node" attr.name="tags" attr.type="string" attr.list="string"/>
                <graph><edge source="1" target="007" label="R"><data key="label">R</data></edge>
                <node id="1" labels=":A:B"><data key="k"> 9 </data><data key="t">["a","b"]</data></node>
                <node id="007"/></graph></graphml>
                """)).succeeded();
        assertThat(contents())
                .containsExactly(
                        "007 vertex {size=4:Integer}", "1 -R-> 007 {}", "1 A::B {size=9:Integer, tags=[a, b]}");
    }

    @Test
    void graphSonFieldsComeInAnyOrder() {
        onStore("import", file("g.json", "{\"outE\":{\"R\":[{\"inV\":2}]},\"id\":1}\n{\"id\":2}"))
                .succeeded();
        assertThat(contents()).contains("1 -R-> 2 {}");
    }

    @Test
    void errorsGiveTheirPlace() {
        onStore("import", file("a.graphml", "<graphml><graph>\n<edge source='1' target='2'/></graph></graphml>"))
                .failed(Exit.FILE, "line 2, column", "missing vertex");
        onStore("import", file("b.graphml", "<graphml><graph>\n<node id='1'/>\n<node"))
                .failed(Exit.FILE, "line 3");
        onStore("import", file("c.json", "{\"id\":1}\n{\"id\":1}")).failed(Exit.FILE, "line 2", "duplicate");
        onStore("import", file("d.json", "{\"id\":1}\n{\"id\":")).failed(Exit.FILE, "line 2", "malformed");
        onStore("import", file("e.json", "{\"rows\":[]}")).failed(Exit.FILE, "not GraphSON");
        assertThat(contents()).isEmpty();
    }

    @Test
    void xmlEntitiesReadNoFile() {
        String other = Path.of(file("other.txt", "contents")).toUri().toString();
        String body = "<graphml><key id='k'/><graph><node id='1'><data key='k'>&x;</data></node></graph></graphml>";
        onStore("import", file("a.xml", "<!DOCTYPE graphml [<!ENTITY x SYSTEM '" + other + "'>]>" + body))
                .failed(Exit.FILE, "a.xml");
        String dtd =
                Path.of(file("other.dtd", "<!ENTITY x 'contents'>")).toUri().toString();
        onStore("import", file("b.xml", "<!DOCTYPE graphml SYSTEM '" + dtd + "'>" + body))
                .failed(Exit.FILE, "b.xml");
        assertThat(contents()).isEmpty();
    }

    @Test
    void noFileCanAskForAClassAHostOrJavaSerialization() throws IOException {
        for (Object value :
                List.of(SeedStrategy.build().seed(1).create(), String.class, InetAddress.getLoopbackAddress())) {
            Graph graph = TinkerGraph.open();
            graph.addVertex("v", value);
            onStore("import", file("g.kryo", written(GryoWriter.build().create(), graph)))
                    .failed(Exit.FILE, "vertex 1", "not allowed");
        }
        onStore("import", file("g.json", "{\"id\":{\"@type\":\"g:Class\",\"@value\":\"java.lang.String\"}}"))
                .failed(Exit.FILE, "g:Class");
    }

    @Test
    void gryoThatIsCutShortIsRefused() throws IOException {
        byte[] whole = written(GryoWriter.build().create(), TinkerFactory.createModern());
        onStore("import", file("g.kryo", Arrays.copyOf(whole, whole.length - 20)))
                .failed(Exit.FILE, "vertex 6", "cut short");
    }

    @Test
    void gratefulDead() throws IOException {
        Files.copy(TinkerFactory.class.getResourceAsStream("grateful-dead.kryo"), folder.resolve("dead.kryo"));
        assertThat(onStore("import", path("dead.kryo")).succeeded().out()).contains("808 vertices and 8049 edges");
    }
}
