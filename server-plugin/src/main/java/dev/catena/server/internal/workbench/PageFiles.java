package dev.catena.server.internal.workbench;

import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Serves the page and its libraries from the class path, and nothing else that lies there. */
final class PageFiles {
    static final String INDEX = "index.html";

    /** No inline script or style, no other origin, and no way for a script to turn text into markup. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    private static final Pattern OWN_FILE = Pattern.compile("([a-z]+/)?[a-z-]+\\.(html|js|css|svg)");

    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml");

    private static final Map<String, WebJarFile> LIBRARIES = Map.of(
            "lib/codemirror.js", new WebJarFile("codemirror", "lib/codemirror.js"),
            "lib/codemirror.css", new WebJarFile("codemirror", "lib/codemirror.css"),
            "lib/simple.js", new WebJarFile("codemirror", "addon/mode/simple.js"),
            "lib/show-hint.js", new WebJarFile("codemirror", "addon/hint/show-hint.js"),
            "lib/show-hint.css", new WebJarFile("codemirror", "addon/hint/show-hint.css"),
            "lib/matchbrackets.js", new WebJarFile("codemirror", "addon/edit/matchbrackets.js"),
            "lib/placeholder.js", new WebJarFile("codemirror", "addon/display/placeholder.js"),
            "lib/cytoscape.js", new WebJarFile("cytoscape", "dist/cytoscape.min.js"),
            "lib/d3.js", new WebJarFile("d3", "dist/d3.min.js"));

    private final Map<String, Content> loaded = new ConcurrentHashMap<>();

    void serve(Exchange exchange, String name) {
        Content content = loaded.computeIfAbsent(name, PageFiles::load);
        exchange.responseHeaders()
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
                .set(HttpHeaderNames.CACHE_CONTROL, "no-cache")
                .set(HttpHeaderNames.ETAG, content.tag())
                .set("referrer-policy", "same-origin");
        boolean unchanged = content.tag().equals(exchange.header(HttpHeaderNames.IF_NONE_MATCH));
        exchange.respond(unchanged ? 304 : 200, content.type(), unchanged ? new byte[0] : content.bytes());
    }

    private static Content load(String name) {
        WebJarFile library = LIBRARIES.get(name);
        if (library == null && !OWN_FILE.matcher(name).matches()) {
            throw missing(name);
        }
        try {
            byte[] bytes = read(library == null ? "/workbench/" + name : library.resource());
            String type = TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "");
            return new Content(type, bytes, "\"" + UUID.nameUUIDFromBytes(bytes) + "\"");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] read(String resource) throws IOException {
        try (InputStream in = PageFiles.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw missing(resource);
            }
            return in.readAllBytes();
        }
    }

    private static Problem missing(String name) {
        return new Problem(ProblemKind.NOT_FOUND, "The workbench has no file " + name);
    }

    private record Content(String type, byte[] bytes, String tag) {}

    private record WebJarFile(String artifact, String path) {
        /** A WebJar's folder is named for its version, which only the pom should have to state. */
        String resource() throws IOException {
            Properties pom = new Properties();
            pom.load(new ByteArrayInputStream(read("/META-INF/maven/org.webjars.npm/" + artifact + "/pom.properties")));
            return "/META-INF/resources/webjars/" + artifact + "/" + pom.getProperty("version") + "/" + path;
        }
    }
}
