package dev.catena.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/** Requests to a test's server, with some headers on each. */
record Http(String url, HttpClient client, List<String> headers) {
    static final ObjectMapper JSON = new ObjectMapper();

    private static final HttpClient SHARED = builder().build();

    record Answer(HttpResponse<String> response) {
        int status() {
            return response.statusCode();
        }

        String text() {
            return response.body();
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse(null);
        }

        JsonNode json() {
            try {
                return JSON.readTree(text());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        String message() {
            return json().path("message").asText();
        }
    }

    Http(String url) {
        this(url, SHARED, List.of());
    }

    static HttpClient.Builder builder() {
        return HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).version(HttpClient.Version.HTTP_1_1);
    }

    Http with(String name, String value) {
        List<String> more = new ArrayList<>(headers);
        more.addAll(List.of(name, value));
        return new Http(url, client, more);
    }

    Http as(String user, String password) {
        return with(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
    }

    Answer get(String path) {
        return send("GET", path, "").join();
    }

    Answer delete(String path) {
        return send("DELETE", path, "").join();
    }

    /** @param body text as it is, or else a value to write as JSON */
    Answer post(String path, Object body) {
        return send("POST", path, body).join();
    }

    Answer query(String text) {
        return post("/query", Map.of("query", text));
    }

    CompletableFuture<Answer> send(String method, String path, Object body) {
        return client.sendAsync(request(method, path, body), HttpResponse.BodyHandlers.ofString())
                .thenApply(Answer::new);
    }

    HttpRequest request(String method, String path, Object body) {
        String text =
                body instanceof String given ? given : JSON.valueToTree(body).toString();
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(TestServer.PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(text));
        if (!headers.isEmpty()) {
            request.headers(headers.toArray(String[]::new));
        }
        return request.build();
    }
}
