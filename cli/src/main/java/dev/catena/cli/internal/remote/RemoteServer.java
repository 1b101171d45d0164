package dev.catena.cli.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.jspecify.annotations.Nullable;

/**
 * A running server, reached over HTTP, which starts faster than a driver and streams at the reader's pace.
 *
 * @param trust null for the authorities that Java trusts
 */
public record RemoteServer(
        URI root,
        @Nullable String user,
        String password,
        @Nullable TrustManagerFactory trust) {
    private static final int CONNECT_MILLIS = 10_000;

    /** The connection failed after a request had left, so the server may have carried it out. */
    public static final class LostAnswerException extends IOException {
        private static final long serialVersionUID = 1;

        LostAnswerException(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    /** The cause of a failure that the server has answered with. */
    public static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;

        public final String code;
        public final boolean partlyCommitted;

        Refusal(Map<?, ?> error) {
            super(null, null, false, false);
            code = String.valueOf(error.get("code"));
            partlyCommitted = error.containsKey("partlyCommitted");
        }
    }

    /** @param implied the graph of a request that names none; null if it must name one */
    public record Catalog(List<String> graphs, @Nullable String implied) {}

    public Catalog catalog() {
        Map<?, ?> answer = call("GET", "/whoami", null);
        if (answer.get("graphs") instanceof List<?> names) {
            return new Catalog(
                    names.stream().map(String::valueOf).toList(),
                    answer.get("defaultGraph") instanceof String name
                            ? name
                            : names.size() == 1 ? String.valueOf(names.get(0)) : null);
        }
        throw new CommandException(Exit.UNAVAILABLE, root + " names no graphs. Is it a Catena server?");
    }

    /** The path under which a graph's routes lie. */
    public static String pathOf(String graph) {
        return "/db/" + URLEncoder.encode(graph, UTF_8).replace("+", "%20");
    }

    /** A successful answer that is one JSON object. */
    public Map<?, ?> call(String method, String path, byte @Nullable [] body) {
        try (JsonParser json = new JsonFactory().createParser(request(method, path, body))) {
            if (json.nextToken() != null && RemoteValues.read(json) instanceof Map<?, ?> answer) {
                return answer;
            }
        } catch (IOException e) {
            throw brokeOff(e);
        }
        throw new CommandException(Exit.UNAVAILABLE, root + " gave no JSON object. Is it a Catena server?");
    }

    /** The body of a successful answer. Any other ends the command with the server's message. */
    public InputStream post(String path, byte[] json) {
        return request("POST", path, json);
    }

    /** As {@link #post}, for a GET whose answer may go on for ever. Reading it fails after so long a silence. */
    public InputStream watch(String path, int silenceMillis) {
        return request("GET", path, null, silenceMillis);
    }

    /** @param json null for a GET */
    private InputStream request(String method, String path, byte @Nullable [] json) {
        return request(method, path, json, 0);
    }

    private InputStream request(String method, String path, byte @Nullable [] json, int silenceMillis) {
        HttpURLConnection connection;
        try {
            connection = open(path);
            connection.setReadTimeout(silenceMillis);
            connection.setRequestMethod(method);
            if (json != null) {
                connection.setDoOutput(true);
                // Also keeps Java from sending the request, and so a write, a second time.
                connection.setFixedLengthStreamingMode(json.length);
            }
            connection.connect();
        } catch (SSLException e) {
            throw new CommandException(
                    Exit.UNAVAILABLE, "TLS with " + root + " failed: " + e.getMessage() + ". See --trust", e);
        } catch (IOException | GeneralSecurityException e) {
            throw unreachable(e);
        }
        try {
            if (json != null) {
                try (OutputStream body = connection.getOutputStream()) {
                    body.write(json);
                }
            }
            return answer(connection);
        } catch (HttpRetryException e) {
            throw refusedStatus(e.responseCode());
        } catch (ConnectException e) {
            // A connection kept from an earlier request had been closed.
            throw unreachable(e);
        } catch (IOException e) {
            throw brokeOff(e);
        }
    }

    public CommandException brokeOff(IOException cause) {
        return lostAnswer("The answer from " + root + " broke off: " + cause.getMessage(), cause);
    }

    /** @param error the server's JSON for a failure */
    public static CommandException failure(Map<?, ?> error) {
        Exit exit =
                switch (String.valueOf(error.get("code"))) {
                    case "busy", "stopping" -> Exit.UNAVAILABLE;
                    case "internal", "cursor" -> Exit.STORE;
                    case "unknown_outcome" -> Exit.UNKNOWN_OUTCOME;
                    default -> Exit.QUERY;
                };
        return new CommandException(exit, String.valueOf(error.get("message")), new Refusal(error));
    }

    /** Keeps the password out of messages. */
    @Override
    public String toString() {
        return root.toString();
    }

    private HttpURLConnection open(String path) throws IOException, GeneralSecurityException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(root + path).toURL().openConnection();
        if (trust != null && connection instanceof HttpsURLConnection secure) {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            secure.setSSLSocketFactory(context.getSocketFactory());
        }
        if (user != null) {
            connection.setRequestProperty(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
        }
        connection.setRequestProperty("Content-Type", "application/json");
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setInstanceFollowRedirects(false);
        return connection;
    }

    private InputStream answer(HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        if (status == HttpURLConnection.HTTP_OK) {
            return connection.getInputStream();
        }
        InputStream body = connection.getErrorStream();
        if (body != null
                && status != HttpURLConnection.HTTP_UNAUTHORIZED
                && "application/json".equals(connection.getContentType())) {
            try (JsonParser json = new JsonFactory().createParser(body)) {
                json.nextToken();
                if (RemoteValues.read(json) instanceof Map<?, ?> error && error.containsKey("code")) {
                    throw failure(error);
                }
            }
        }
        throw refusedStatus(status);
    }

    private CommandException refusedStatus(int status) {
        String reason = status != HttpURLConnection.HTTP_UNAUTHORIZED
                ? "answered with status " + status + ". Is it a Catena server?"
                : user == null ? "asks you to sign in. Give --user NAME" : "refused the user name or the password";
        // A proxy says 502 or 504 after it has passed the request on.
        return status >= HttpURLConnection.HTTP_INTERNAL_ERROR
                ? lostAnswer(root + " " + reason, null)
                : new CommandException(Exit.UNAVAILABLE, root + " " + reason);
    }

    private CommandException unreachable(Exception cause) {
        return new CommandException(
                Exit.UNAVAILABLE, "Cannot reach a server at " + root + ": " + cause.getMessage(), cause);
    }

    private static CommandException lostAnswer(String message, @Nullable Throwable cause) {
        return new CommandException(Exit.UNAVAILABLE, message, new LostAnswerException(message, cause));
    }
}
