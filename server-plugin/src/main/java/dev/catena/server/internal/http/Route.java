package dev.catena.server.internal.http;

import io.netty.handler.codec.http.HttpMethod;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What answers a method and a path.
 *
 * @param template segments, where {@code {name}} stands for any one, and a last {@code {name*}} for the rest
 * @param preferred decides by the path's variables whether this route wins over a later one that also fits
 * @param handler runs on the event loop, so it hands slow work to the runner. It may throw a {@code Problem}
 */
public record Route(
        HttpMethod method,
        String template,
        Access access,
        Predicate<Map<String, String>> preferred,
        Consumer<Exchange> handler) {
    public enum Access {
        SIGNED_IN,
        /** Credentials are not looked at. */
        OPEN,
        /** It answers anyone, and may tell more to a user who has signed in. */
        EITHER
    }

    public static Route of(HttpMethod method, String template, Consumer<Exchange> handler) {
        return new Route(method, template, Access.SIGNED_IN, variables -> true, handler);
    }

    /** For a page or a document that tells nothing about the data. */
    public static Route open(String template, Consumer<Exchange> handler) {
        return new Route(HttpMethod.GET, template, Access.OPEN, variables -> true, handler);
    }
}
