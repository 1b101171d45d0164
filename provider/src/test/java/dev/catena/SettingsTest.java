package dev.catena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.internal.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.GraphFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static Settings read(String name, Object value) {
        return Settings.read(new MapConfiguration(Map.of(name, value)));
    }

    @ParameterizedTest
    @CsvSource({"65536,65536", "64k,65536", "64m,67108864", "2g,2147483648", "2 GB,2147483648", "1TiB,1099511627776"})
    void sizesTakeUnits(String text, long bytes) {
        assertThat(read("catena.cache.bytes", text).storeOptions().cacheBytes()).isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource({
        "catena.cache.bytes,lots,a size",
        "catena.cache.bytes,-1,a size",
        "catena.cache.bytes,999999999999t,a size below",
        "catena.cache.bytes,1,at least 8192",
        "catena.page.bytes,1000,power of two",
        "catena.commit.sync,yes,true or false",
        "catena.dense.threshold,0,a whole number from 1",
        "catena.property.cardinality,many,'single, list, set'",
        "catena.kryo.registrar,java.lang.String,Consumer<Kryo>",
        "catena.directory,' ',is empty",
        "catena.server.users,users.txt,belong in its YAML file",
        "catena.cache.size,1g,Did you mean catena.cache.bytes?",
        "catena.directroy,data,Did you mean catena.directory?"
    })
    void aMistakeNamesTheSettingAndWhatWasExpected(String name, String value, String expected) {
        assertThatThrownBy(() -> CatenaGraph.open(new MapConfiguration(Map.of(name, value))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(name, expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gremlin.graph=dev.catena.CatenaGraph%ncatena.directory=%s",
                "gremlin: {graph: dev.catena.CatenaGraph}%ncatena: {directory: '%s'}",
                "gremlin: {graph: dev.catena.CatenaGraph}%ncatena.directory: '%s'"
            })
    void graphFactoryOpensAStoreFromAFile(String text, @TempDir Path directory) throws Exception {
        Path file = Files.writeString(
                directory.resolve(text.contains("=") ? "graph.properties" : "graph.yaml"),
                text.formatted(directory.resolve("store").toString().replace('\\', '/')));
        try (Graph graph = GraphFactory.open(file.toString())) {
            graph.addVertex();
            graph.tx().commit();
            assertThat(graph.features().graph().supportsPersistence()).isTrue();
        }
        try (CatenaGraph graph = CatenaGraph.open(directory.resolve("store"))) {
            assertThat(graph.traversal().V().count().next()).isEqualTo(1);
        }
    }

    @Test
    void theManualHasEverySetting() throws IOException {
        assertThat(Files.readString(Path.of("../docs/settings.md")))
                .contains(
                        Settings.names().stream().map(name -> "`" + name + "`").toList());
    }
}
