package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.Streams;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class DemoTest extends CommandTestBase {
    @Test
    void idsAreNumbersAsInTinkerPopsOwnCopy() {
        try (CatenaGraph graph = open()) {
            Demo.load(
                    graph,
                    new Streams(
                            InputStream.nullInputStream(),
                            OutputStream.nullOutputStream(),
                            new PrintWriter(Writer.nullWriter()),
                            false));
        }
        assertThat(json("g.V().count(); g.E().count(); g.V(52).values('code'); g.E(9914).values('dist')"))
                .isEqualTo("[3749,57645,\"FRA\",3842]");
        assertThat(json("MATCH (a) WHERE id(a) = 52 RETURN a.code AS code")).isEqualTo("[{\"code\":\"FRA\"}]");
    }
}
