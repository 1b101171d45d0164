package dev.catena.server.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationFeature;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.apache.tinkerpop.shaded.jackson.databind.cfg.JsonNodeFeature;
import org.apache.tinkerpop.shaded.jackson.databind.node.ObjectNode;

/** In GraphSON, 3.7 writes a strategy's options as its value. 3.8 looks for them under {@code conf}. */
final class OlderStrategies {
    private static final String SUFFIX = "Strategy";
    private static final ObjectMapper EXACT = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);

    private OlderStrategies() {}

    static byte[] rewrite(byte[] request) throws IOException {
        if (!new String(request, ISO_8859_1).contains(SUFFIX + "\"")) {
            return request;
        }
        JsonNode tree = EXACT.readTree(request);
        return rewrite(tree) ? EXACT.writeValueAsBytes(tree) : request;
    }

    private static boolean rewrite(JsonNode node) {
        boolean changed = false;
        for (JsonNode child : node) {
            changed |= rewrite(child);
        }
        JsonNode value = node.path("@value");
        if (node.path("@type").asText().endsWith(SUFFIX) && value.isObject() && !value.has("fqcn")) {
            ((ObjectNode) node).putObject("@value").set("conf", value);
            return true;
        }
        return changed;
    }
}
