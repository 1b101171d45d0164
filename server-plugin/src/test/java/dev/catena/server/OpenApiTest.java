package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.catena.CatenaGraph;
import dev.catena.server.Http.Answer;
import dev.catena.server.internal.access.PasswordHash;
import dev.catena.server.internal.access.Role;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.access.UsersFile;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.storage.internal.Fault;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Calls everything that the served document describes, and holds each answer against it. */
class OpenApiTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");
    private static final Map<String, String> SAMPLES = Map.of(
            "graph",
            "graph",
            "id",
            "a",
            "id2",
            "a",
            "type",
            "User",
            "key",
            "ada",
            "type2",
            "User",
            "key2",
            "ada",
            "direction",
            "out",
            "types",
            "TO");

    private static TestServer test;
    private static Http http;
    private static JsonNode document;

    record Operation(String method, String path) {
        JsonNode described() {
            return document.get("paths").get(path).get(method.toLowerCase(Locale.ROOT));
        }
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        Path users = folder.resolve("users");
        UsersFile.write(
                users, List.of(new UsersFile.Account(new User("ada", Role.ADMIN), PasswordHash.of("secret", 1))));
        test = new TestServer(CatenaGraph.open(new MapConfiguration(Map.of("catena.history.hours", 1))), settings -> {
            ServerOptions.set(settings, ServerOption.USERS, users.toString());
            ServerOptions.set(settings, ServerOption.SLOW_QUERY_MILLIS, 0);
        });
        test.graph.inTransaction(g -> {
            g.call("catena.index.create", Map.of("label", "User", "key", "name", "unique", true))
                    .iterate();
            return g.addV("User")
                    .property(T.id, "a")
                    .property("name", "ada")
                    .addE("TO")
                    .next();
        });
        http = test.http.as("ada", "secret");
        document = JSON.readTree(test.http.get("/openapi.json").text());
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    static List<Operation> operations() {
        List<Operation> operations = new ArrayList<>();
        document.get("paths")
                .properties()
                .forEach(path -> path.getValue().fieldNames().forEachRemaining(field -> {
                    if (!field.equals("parameters")) {
                        operations.add(new Operation(field.toUpperCase(Locale.ROOT), path.getKey()));
                    }
                }));
        return operations;
    }

    @Test
    void describesExactlyTheRoutesAndErrorCodes() {
        assertThat(test.server.endpoint().router().routes().stream()
                        .map(route -> new Operation(
                                route.method().name(), route.template().replace("*", ""))))
                .containsExactlyInAnyOrderElementsOf(operations());
        assertThat(document.at("/components/schemas/Error/properties/code/enum"))
                .map(JsonNode::asText)
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(ProblemKind.values())
                        .map(ProblemKind::code)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("operations")
    void answersAsDescribed(Operation operation) throws Exception {
        JsonNode described = operation.described();
        List<JsonNode> parameters = Stream.of(document.get("paths").get(operation.path()), described)
                .flatMap(owner -> StreamSupport.stream(owner.path("parameters").spliterator(), false))
                .map(OpenApiTest::resolve)
                .toList();
        assertThat(parameters.stream()
                        .filter(each -> each.get("in").asText().equals("path"))
                        .map(each -> each.get("name").asText()))
                .containsExactlyInAnyOrderElementsOf(VARIABLE.matcher(operation.path())
                        .results()
                        .map(found -> found.group(1))
                        .toList());

        String path = VARIABLE.matcher(operation.path()).replaceAll(found -> sample(parameters, found.group(1)));
        String target = operation.path().equals("/gremlin") ? path + "?gremlin=g.V()" : path;
        Object body = "";
        if (described.has("requestBody")) {
            JsonNode content = resolve(described.get("requestBody")).at("/content/application~1json");
            String required = resolve(content.get("schema")).at("/required/0").asText();
            String query = required.equals("gremlin") ? "g.V()" : "MATCH (n) RETURN n";
            body = required.isEmpty() ? Map.of() : Map.of(required, query);
            assertFits(content, JSON.valueToTree(body));
        }
        if (operation.equals(new Operation("DELETE", "/queries/{id}"))) {
            http.send("POST", "/query", Map.of("query", TestServer.ENDLESS, "id", SAMPLES.get("id")));
            TestServer.await("it runs", () -> http.get("/queries").text().contains("repeat"));
        }
        Answer answer = http.send(operation.method(), target, body).join();
        assertThat(answer.status()).as(answer.text()).isEqualTo(200);
        assertDescribed(described, answer);

        Answer anonymous = test.http.send(operation.method(), target, body).join();
        assertThat(anonymous.status()).isEqualTo(described.has("security") ? 200 : 401);
        assertDescribed(described, anonymous);
    }

    @Test
    void describesAnUnhealthyServer() throws IOException {
        try (TestServer closed = new TestServer()) {
            closed.graph.close();
            Answer answer = closed.http.get("/health");
            assertThat(answer.status()).isEqualTo(503);
            JsonNode described = document.at("/paths/~1health/get/responses/503/content/application~1json");
            assertFits(described, JSON.readTree(answer.text()));
            assertThat(described.at("/schema/properties/faults/items/properties/type/enum"))
                    .map(type -> Fault.Type.valueOf(type.asText().toUpperCase(Locale.ROOT)))
                    .containsExactlyInAnyOrder(Fault.Type.values());
        }
    }

    private static String sample(List<JsonNode> parameters, String name) {
        return parameters.stream()
                .filter(each -> each.get("name").asText().equals(name) && each.has("example"))
                .map(each -> each.get("example").asText())
                .findFirst()
                .orElse(SAMPLES.get(name));
    }

    private static void assertDescribed(JsonNode operation, Answer answer) throws IOException {
        JsonNode response = resolve(operation.get("responses").get(answer.status() == 200 ? "200" : "default"));
        JsonNode content =
                response.get("content").get(answer.header("content-type").split(";")[0]);
        assertThat(content).as(answer.header("content-type")).isNotNull();
        if (content.has("schema")) {
            assertFits(content, JSON.readTree(answer.text()));
        }
    }

    private static void assertFits(JsonNode content, JsonNode value) {
        ObjectNode schema = content.get("schema").deepCopy();
        schema.set("components", document.get("components"));
        assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                        .getSchema(schema)
                        .validate(value))
                .isEmpty();
    }

    private static JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? document.requiredAt(node.get("$ref").asText().substring(1)) : node;
    }
}
