package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.server.internal.access.PasswordHash;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.access.UsersFile;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HealthTest {
    @Test
    void namesTheGraphThatHasAFaultButOnlyToUsers(@TempDir Path folder) throws IOException {
        Path users = folder.resolve("users");
        UsersFile.write(users, List.of(new UsersFile.Account(new User("ada", true), PasswordHash.of("secret", 1))));
        CatenaGraph hotels = CatenaGraph.open(folder.resolve("hotels"));
        try (TestServer test = new TestServer(
                Map.of("graph", CatenaGraph.open(), "hotels", hotels),
                settings -> ServerOptions.set(settings, ServerOption.USERS, users.toString()))) {
            Http ada = test.http.as("ada", "secret");
            Http wrong = test.http.as("ada", "guess");
            for (Http caller : List.of(ada, wrong, test.http)) {
                assertThat(caller.get("/health").text()).isEqualTo("{\"status\":\"ok\"}");
            }

            hotels.close();
            String message = GraphAccess.of(hotels).store().faults().get(0).message();
            Http.Answer told = ada.get("/health");
            assertThat(told.status()).isEqualTo(503);
            assertThat(told.json().path("status").asText()).isEqualTo("unhealthy");
            assertThat(told.json().path("faults"))
                    .containsExactly(
                            Http.JSON.valueToTree(Map.of("graph", "hotels", "type", "stopped", "message", message)));
            for (Http stranger : List.of(wrong, test.http)) {
                Http.Answer answer = stranger.get("/health");
                assertThat(answer.status()).isEqualTo(503);
                assertThat(answer.text()).contains("\"type\":\"stopped\"").doesNotContain("hotels", message);
            }
            assertThat(ada.get("/metrics").text())
                    .contains(
                            "catena_fault{graph=\"hotels\",type=\"stopped\"} 1",
                            "catena_fault{graph=\"graph\",type=\"stopped\"} 0");
        }
    }
}
