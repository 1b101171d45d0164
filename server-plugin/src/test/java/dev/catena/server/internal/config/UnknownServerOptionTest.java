package dev.catena.server.internal.config;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnknownServerOptionTest {
    @ParameterizedTest
    @EnumSource
    void aMistypedKeySuggestsTheNearest(ServerOption option) {
        Settings.ProcessorSettings entry = new Settings.ProcessorSettings();
        entry.className = "dev.catena.server.CatenaChannelizer";
        entry.config = Map.of(option.key() + "x", option.fallback());
        Settings settings = new Settings();
        settings.processors.add(entry);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ServerOptions(settings))
                .withMessageEndingWith("Did you mean " + option.key() + "?");
    }
}
