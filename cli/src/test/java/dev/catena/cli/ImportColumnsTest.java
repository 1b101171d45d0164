package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.terminal.Exit;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportColumnsTest extends CommandTestBase {
    private static final String ROUTES = "2B,410,AER,\\N,KZN,0,\n3C,\\N,KZN,17,AER,1,CR2\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.10|2.1|String",
                "2.10|2.9|String",
                "3|3.0|String",
                "9007199254740995|0.5|String",
                "0.12345678901234567890123|1|String",
                "1e+999|1|String",
                "1234-56-78|2001-02-03|String",
                "NA|DE|String",
                "19.90|5.25|Double",
                "3|4.0|Double",
                "0.10000000000000001|1e-07|Double",
                "7|NA|Long",
                "7|-inf|Double",
                "Inf|NaN|String",
                "12\u00a0000|7|Long",
                "2001-02-03|NA|LocalDate"
            })
    void anInferredTypeChangesNoValue(String first, String second, String type) {
        List<String> vertices = imported("v.csv", "id,v\na," + first + "\nb," + second + "\n");
        assertThat(vertices.get(0)).endsWith(type.equals("String") ? "{v=" + first + ":String}" : ":" + type + "}");
    }

    @Test
    void aColumnKeptAsTextNamesTheOptionThatMakesItNumbers() {
        String file = file("v.csv", "id,v\na,2.10\nb,2.1\n");
        assertThat(run("import", "--dry-run", file).succeeded().err()).contains("'2.10'", "--column 'v=v:double'");
        onStore("import", "--column", "v=v:double", file).succeeded();
        assertThat(contents()).containsExactly("a vertex {v=2.1:Double}", "b vertex {v=2.1:Double}");
    }

    @Test
    void aFileWithNoHeaderIsNamedByPosition() {
        List<String> expected = List.of(
                "AER -2B-> KZN {stops=0:Long}",
                "AER vertex {}",
                "KZN -3C-> AER {plane=CR2:String, stops=1:Long}",
                "KZN vertex {}");
        assertThat(imported("routes.dat", ROUTES, "--header", "type,,source,,target,stops,plane"))
                .isEqualTo(expected);
        assertThat(imported(
                        "routes.dat",
                        ROUTES,
                        "--no-header",
                        "--source-column",
                        "3",
                        "--target-column",
                        "5",
                        "--type-column",
                        "1",
                        "--drop-column",
                        "2,4",
                        "--column",
                        "6=stops",
                        "--column",
                        "7=plane"))
                .isEqualTo(expected);
        onStore("import", "--source-column", "3", "--target-column", "5", path("routes.dat"))
                .failed(Exit.FILE, "--no-header", "--header-line 1");
    }

    @Test
    void eachFileCanBeGivenItsHeader() {
        String airports = file("airports.dat", "1,\"Sochi\",\"AER\"\n2,\\N,\"KZN\"\n");
        assertThat(imported(
                        "routes.dat",
                        ROUTES,
                        "--null",
                        "\\N",
                        "--header",
                        "airports.dat=,city,id",
                        "--header",
                        "routes.dat=,airline,source,,target,,",
                        airports))
                .containsExactly(
                        "AER -edge-> KZN {airline=410:Long}",
                        "AER vertex {city=Sochi:String}",
                        "KZN -edge-> AER {}",
                        "KZN vertex {}");
    }

    @Test
    void anOptionThatNamesNoColumnIsRefused() {
        String file = file("v.csv", "id,name\na,b\n");
        onStore("import", "--id-column", "key", file).failed(Exit.FILE, "no table has a column 'key'");
        onStore("import", "--header", "w.csv=id,n", file).failed(Exit.FILE, "w.csv", "not among");
        onStore("import", "--drop-column", "3", file).failed(Exit.FILE, "no table has a column '3'");
    }

    @Test
    void theOptionsSettleWhetherRowsAreVerticesOrEdges() {
        String text = "id,from,to\np,1,2\n";
        assertThat(imported("t.csv", text)).contains("1 -edge-> 2 {id=p:String}");
        assertThat(imported("t.csv", text, "--id-column", "id")).containsExactly("p vertex {from=1:Long, to=2:Long}");
        assertThat(imported("t.csv", text, "--nodes")).containsExactly("p vertex {from=1:Long, to=2:Long}");
        assertThat(imported("t.csv", "id,title,from,to\np,Mayor,1,2\n"))
                .containsExactly("p vertex {from=1:Long, title=Mayor:String, to=2:Long}");
    }

    @Test
    void aRowOfDataIsNotTakenForTheHeader() {
        onStore("import", file("t.csv", "home,away\nbr,ar\nid,my\nth,vn\n"))
                .failed(Exit.FILE, "line 1", "--source-column");
        assertThat(imported("t.csv", "source,target,p\na,b,x:type\n")).contains("a -edge-> b {p=x:type:String}");
        assertThat(imported("t.csv", "Report,May\nid,n\na,1\n", "--header-line", "2"))
                .containsExactly("a vertex {n=1:Long}");
    }

    @Test
    void aDryRunShowsEachColumnAndTouchesNoStore() {
        String edges = file("e.csv", ";src;dst;w\n0;a;b;0,5\n");
        String keys = file(
                "g.graphml", "<graphml><key id='d' for='node' attr.name='size' attr.type='float'/><graph/></graphml>");
        assertThat(onStore("import", "--dry-run", edges, keys).succeeded().out())
                .contains(
                        "e.csv: edges, plain text in UTF-8, parted by ';', header on line 1",
                        "g.graphml: vertices and edges, GraphML")
                .containsPattern("1 +left out +'0'")
                .containsPattern("2 +src +source +'a'")
                .containsPattern("4 +w +property w, double +'0,5'")
                .containsPattern("size +vertex property, double");
        assertThat(folder.resolve(store)).doesNotExist();
    }

    @Test
    void anAccentFarIntoAFileStillShowsItsEncoding() {
        String text = "id,name\n" + "\n".repeat(300_000) + "a,Zoë\n";
        for (String encoding : List.of("UTF-8", "windows-1252")) {
            store = encoding;
            onStore("import", file("v.csv", text.getBytes(Charset.forName(encoding))))
                    .succeeded();
            assertThat(contents()).containsExactly("a vertex {name=Zoë:String}");
        }
    }
}
