package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.terminal.Exit;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Files that load without a fault and may still not say what their writer meant. */
class ImportDoubtsTest extends CommandTestBase {
    private String notes(String name, String text) {
        store += "+";
        return onStore("import", file(name, text)).succeeded().err();
    }

    @Test
    void wholeIdsThatPandasAndRWriteAsFloats() {
        for (String spelled : List.of("100000.0", "1e+05")) {
            String text = "source,target\n" + spelled + ",2\n2,100000\n";
            assertThat(notes("e.csv", text)).contains("'" + spelled + "' on line 2", "--id-type integer");
            assertThat(contents()).contains(spelled + " vertex {}", "100000 vertex {}");
            for (String option : List.of("--id-type=integer", "--column=source=source:long")) {
                assertThat(imported("e.csv", text, option))
                        .containsExactly(
                                "100000 -edge-> 2 {}", "100000 vertex {}", "2 -edge-> 100000 {}", "2 vertex {}");
            }
        }
        assertThat(imported("v.csv", "id\n7.0\n", "--id-type=integer")).containsExactly("7 vertex {}");
        assertThat(imported("v.csv", "id:string\n007\n", "--id-type=integer")).containsExactly("007 vertex {}");
        onStore("import", "--id-type=integer", file("v.csv", "id\n1.5\n"))
                .failed(Exit.FILE, "line 2", "not a whole number");
    }

    @Test
    void aWordForNoValueThatIsKeptIsToldOf() {
        assertThat(notes("e.csv", "source,target\n1,NA\n")).contains("'NA' on line 2", "--null NA");
        assertThat(notes("v.csv", "id,name\n1,Ann\n2,NA\n3,NA\n")).containsOnlyOnce("--null 'NA'");
        assertThat(contents()).contains("2 vertex {name=NA:String}");
        assertThat(notes("v.csv", "id,name\n1,Ann\n2,\"NA\"\n")).doesNotContain("--null");
    }

    @Test
    void pointsThatMayGroupThousandsAreToldOf() {
        String text = "id;n\n1;1.200\n2;300\n";
        assertThat(notes("v.csv", text)).contains("--decimal comma");
        assertThat(imported("v.csv", text, "--decimal=comma"))
                .containsExactly("1 vertex {n=1200:Long}", "2 vertex {n=300:Long}");
        assertThat(notes("v.csv", "id;n\n1;1.234\n2;0.125\n")).doesNotContain("--decimal");
    }

    @Test
    void aFirstRowThatHoldsThePositionOfAColumnIsNoHeader() {
        String edges = file("e.csv", "a,1,b\nc,2,d\n");
        onStore("import", "--source-column=3", "--target-column=1", edges).failed(Exit.FILE, "--no-header");
        onStore("import", "--source-column=3", "--target-column=1", "--no-header", edges)
                .succeeded();
        assertThat(contents()).contains("b -edge-> a {column2=1:Long}", "d -edge-> c {column2=2:Long}");
        assertThat(imported("e.csv", "0,1\na,b\n", "--source-column=0", "--target-column=1"))
                .contains("a -edge-> b {}");
    }

    @Test
    void networkxsIdsWithSpacesAreNotSplit() {
        String stamp = "#make.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n";
        for (String text : List.of(
                stamp + "Ann Lee Bob\nBob\n",
                stamp + "(0, 0) (0, 1)\n(0, 1)\n",
                "Ann Lee Bob {'weight': 2}\n",
                "(0, 0) (0, 1) {}\n")) {
            onStore("import", file("g.txt", text)).failed(Exit.FILE, "Ids with spaces");
        }
        assertThat(imported("byHand.adjlist", "a b\n")).contains("a -edge-> b {}");
    }

    @Test
    void whereApocGivesTypesAColumnWithoutOneIsText() {
        assertThat(imported(
                        "all.csv", "\"_id:id\",\"_labels:label\",\"age:long\",\"zip\"\n\"0\",\":A\",\"42\",\"5020\"\n"))
                .containsExactly("0 A {age=42:Long, zip=5020:String}");
    }

    @Test
    void westernTextMayHoldAPairThatLooksLikeUtf8() {
        String name = "Müller, ".repeat(12) + "„Weiß“";
        onStore("import", file("v.csv", ("id;name\n1;" + name + "\n").getBytes(Charset.forName("windows-1252"))))
                .succeeded();
        assertThat(contents()).containsExactly("1 vertex {name=" + name + ":String}");
    }
}
