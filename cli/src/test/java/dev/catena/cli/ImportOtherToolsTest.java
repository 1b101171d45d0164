package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.terminal.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small files in the forms that other tools write by default. */
class ImportOtherToolsTest extends CommandTestBase {
    @Test
    void gephisLabelIsANameAndItsTypeADirection() {
        String nodes = file("nodes.csv", "Id,Label,timeset\nx,Ida,\ny,Max,\n");
        assertThat(imported("edges.csv", "Source,Target,Type,Id,Label,Weight\nx,y,Undirected,0,,2.0\n", nodes))
                .containsExactly(
                        "x -edge-> y {Id=0:Long, Type=Undirected:String, Weight=2.0:Double}",
                        "x vertex {Label=Ida:String}",
                        "y vertex {Label=Max:String}");
        assertThat(imported(
                        "edges.csv", "Source,Target,Type,Kind\nx,y,Directed,OWES\n", "--label-column", "Label", nodes))
                .containsExactly("x -OWES-> y {Type=Directed:String}", "x Ida {}", "y Max {}");
        assertThat(imported("v.csv", "id,label\n1,Person\n2,Film\n")).containsExactly("1 Person {}", "2 Film {}");
        assertThat(imported(
                        "v.csv",
                        IntStream.range(0, 30)
                                .mapToObj(i -> i + ",n" + i + "\n")
                                .collect(Collectors.joining("", "id,label\n", ""))))
                .contains("7 vertex {label=n7:String}");
    }

    @Test
    void pandasAndRNumberTheirRows() {
        for (String text : List.of(
                ",source,target,w,s\n0,p,q,,x\n1,q,p,4,NA\n",
                "\"\",\"from\",\"to\",\"w\",\"s\"\n\"1\",\"p\",\"q\",NA,\"x\"\n\"2\",\"q\",\"p\",4,\"NA\"\n",
                "\"from\" \"to\" \"w\" \"s\"\n\"1\" \"p\" \"q\" NA \"x\"\n\"2\" \"q\" \"p\" 4 \"NA\"\n")) {
            assertThat(imported("t.txt", text))
                    .containsExactly(
                            "p -edge-> q {s=x:String}",
                            "p vertex {}",
                            "q -edge-> p {s=NA:String, w=4:Long}",
                            "q vertex {}");
        }
    }

    @Test
    void neptunesRowsWithOneIdAreOneVertex() throws IOException {
        String more = file("more.csv", "~id,~label,age:Int(single),tag:String[]\nu,Admin,7,b;c\nbad,,x,\n");
        assertThat(imported(
                        "v.csv", "~id,~label,tag\nu,User,a\nw,User,z\nu,User,b\n", "--report", path("report"), more))
                .containsExactly(
                        "u Admin::User {age=7:Integer, tag=b:String+c:String+a:String}", "w User {tag=z:String}");
        assertThat(Files.readAllLines(folder.resolve("report"))).hasSize(2);
        onStore("import", file("two.csv", "~id,n:Int(single)\nk,1\nk,2\n"))
                .failed(Exit.FILE, "line 3", "another value");
    }

    @Test
    void networkxsLists() {
        assertThat(imported(
                        "g.edgelist",
                        "p 2 {'w': np.float64(0.5), 'ok': True, 't': (1, \"it's (None)\"), 'no': None}\n2 p {}\n"))
                .containsExactly(
                        "2 -edge-> p {}",
                        "2 vertex {}",
                        "p -edge-> 2 {ok=true:Boolean, t=[1, it's (None)], w=0.5:Double}",
                        "p vertex {}");
        assertThat(imported("g.txt", "#make.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n1 2 3\n2\n3\n4\n"))
                .containsExactly(
                        "1 -edge-> 2 {}", "1 -edge-> 3 {}", "1 vertex {}", "2 vertex {}", "3 vertex {}", "4 vertex {}");
    }

    @Test
    void nodeLinkJsonOfNetworkxD3AndCytoscape() {
        for (String text : List.of(
                "{'directed':true,'graph':{'name':'g'},'nodes':[{'id':0,'label':'Ida'},{'id':1}],'edges':[{'source':0,'target':1,'w':2}]}",
                "{'links':[{'source':0,'target':1,'w':2}],'nodes':[{'label':'Ida'},{}]}",
                "{'data':[],'elements':{'nodes':[{'data':{'id':'0','label':'Ida'}},{'data':{'id':'1'}}],'edges':[{'data':{'source':0,'target':'1','w':2}}]}}")) {
            assertThat(imported("g.json", text.replace('\'', '"')))
                    .containsExactly("0 -edge-> 1 {w=2:Long}", "0 vertex {label=Ida:String}", "1 vertex {}");
        }
        onStore("import", file("a.json", "{\"nodes\":[],\"adjacency\":[]}")).failed(Exit.FILE, "node_link_data");
    }

    @Test
    void aMultigraphsKeysAreNoIds() {
        assertThat(imported("g.graphml", """
<graphml><key id="d0" for="edge" attr.name="how" attr.type="string"/><key id="d1" for="node" attr.name="x" attr.type="float"/>
<graph><node id="p"><data key="d1">4.35</data></node><node id="q"/>
<edge source="p" target="q" id="0"><data key="d0">R</data></edge><edge source="q" target="p" id="0"/></graph></graphml>
""", "--type-column", "how"))
                .containsExactly(
                        "p -R-> q {key=0:Long}", "p vertex {x=4.35:Double}", "q -edge-> p {key=0:Long}", "q vertex {}");
    }

    @Test
    void yedsLabelsAreKept() {
        assertThat(imported("g.graphml", """
<graphml xmlns:y="urn:y"><key id="d5" for="node" attr.name="description" attr.type="string"/>
<key id="d6" for="node" yfiles.type="nodegraphics"/><key id="d9" for="edge" yfiles.type="edgegraphics"/>
<graph><node id="n0" yfiles.foldertype="group"><data key="d5"/><data key="d6"><y:Realizers>
<y:GroupNode><y:NodeLabel>Hall</y:NodeLabel></y:GroupNode><y:GroupNode><y:NodeLabel>Folder 1</y:NodeLabel></y:GroupNode>
</y:Realizers></data><graph><node id="n0::n0"><data key="d6"><y:ShapeNode><y:Geometry x="1"/>
<y:NodeLabel>Valve<y:LabelModel><y:Smart/></y:LabelModel>
</y:NodeLabel></y:ShapeNode></data></node></graph></node>
<edge source="n0" target="n0::n0"><data key="d9"><y:PolyLineEdge><y:EdgeLabel>has</y:EdgeLabel></y:PolyLineEdge></data></edge>
</graph></graphml>
"""))
                .containsExactly(
                        "n0 -edge-> n0::n0 {label=has:String}",
                        "n0 vertex {label=Hall:String}",
                        "n0::n0 vertex {label=Valve:String}");
    }

    @Test
    void aFormatThatIsNotReadIsNamed() {
        for (String text : List.of(
                "Creator \"x\"\ngraph [\n node [ id 1 ]\n]\n", "*Vertices 2\n1 a\n2 b\n", "digraph G {\na -> b\n}\n")) {
            onStore("import", "--no-header", file("g", text)).failed(Exit.FILE, "GML, Pajek and DOT");
        }
    }

    @Test
    void gexf() {
        assertThat(imported("g", """
<gexf xmlns:viz="urn:viz"><meta><creator>x</creator></meta><graph defaultedgetype="undirected">
<attributes class="node"><attribute id="0" title="n" type="integer"><default>5</default></attribute>
<attribute id="1" title="tags" type="liststring"/></attributes>
<attributes class="edge"><attribute id="0" title="cost" type="float"/></attributes>
<nodes><node id="p" label="Ida"><attvalues><attvalue for="0" value="1"/><attvalue for="1" value='[a, "b, c"]'/></attvalues>
<viz:position x="1.5" y="2"/></node><node id="q"><attvalues><attvalue for="1" value="d|e"/></attvalues></node></nodes>
<edges><edge id="0" source="p" target="q" kind="R" weight="2"><attvalues><attvalue for="0" value="4.35"/></attvalues></edge></edges>
</graph></gexf>
"""))
                .containsExactly(
                        "p -R-> q {cost=4.35:Double, weight=2.0:Double}",
                        "p vertex {label=Ida:String, n=1:Integer, tags=[a, b, c], x=1.5:Double, y=2.0:Double}",
                        "q vertex {n=5:Integer, tags=[d, e]}");
    }

    @Test
    void apocsCsvJsonAndGraphMl() {
        String first = "{'type':'node','id':'4','labels':['A','B'],'properties':{'k':'x'}}";
        String second = "{'type':'node','id':'5'}";
        String edge =
                "{'type':'relationship','id':'0','label':'R','properties':{'k':'y'},'start':{'id':'4'},'end':{'id':'5'}}";
        for (String text : List.of(
                "'_id','_labels','k','_start','_end','_type','k'\n'4',':A:B','x',,,,\n'5','','',,,,\n,,,'4','5','R','y'\n",
                first + "\n" + second + "\n" + edge,
                "[" + first + "," + second + "," + edge + "]",
                "{'nodes':[" + first + "," + second + "],'rels':[" + edge + "]}",
                "{'nodes':{'4':" + first + ",'5':" + second + "},'rels':{'0':" + edge + "}}",
                "<graphml><graph><node id='4' labels=':A:B'><data key='labels'>:A:B</data><data key='k'>x</data></node><node id='5'/>"
                        + "<edge source='4' target='5' label='R'><data key='label'>R</data><data key='k'>y</data></edge></graph></graphml>")) {
            assertThat(imported("all", text.replace('\'', '"')))
                    .as(text)
                    .containsExactly("4 -R-> 5 {k=y:String}", "4 A::B {k=x:String}", "5 vertex {}");
        }
    }
}
