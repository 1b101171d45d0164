package dev.catena.server.internal.http;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the route for a request: the first that fits and is preferred, or else the first that fits. */
public final class Router {
    record Match(Route route, Map<String, String> variables) {}

    private final Map<Route, List<String>> templates = new LinkedHashMap<>();

    public Router(List<Route> routes) {
        routes.forEach(route -> templates.put(route, segments(route.template())));
    }

    public List<Route> routes() {
        return List.copyOf(templates.keySet());
    }

    Match find(HttpMethod method, String rawPath) {
        // The path is split before it is decoded, so a key may hold an escaped slash. A plus is itself in a path.
        List<String> path = segments(rawPath).stream()
                .map(segment -> QueryStringDecoder.decodeComponent(segment.replace("+", "%2B")))
                .toList();
        HttpMethod wanted = method.equals(HttpMethod.HEAD) ? HttpMethod.GET : method;
        Match fallback = null;
        Set<HttpMethod> others = new TreeSet<>();
        for (Map.Entry<Route, List<String>> template : templates.entrySet()) {
            Route route = template.getKey();
            Map<String, String> variables = fit(template.getValue(), path);
            if (variables == null) {
                continue;
            }
            if (!route.method().equals(wanted)) {
                others.add(route.method());
            } else if (route.preferred().test(variables)) {
                return new Match(route, variables);
            } else if (fallback == null) {
                fallback = new Match(route, variables);
            }
        }
        if (fallback != null) {
            return fallback;
        }
        throw others.isEmpty()
                ? new Problem(ProblemKind.NOT_FOUND, "There is nothing at " + rawPath + ". See /openapi.json")
                : new Problem(ProblemKind.WRONG_METHOD, rawPath + " takes " + others + ", not " + method);
    }

    private static List<String> segments(String path) {
        return Arrays.stream(path.split("/")).skip(1).toList();
    }

    private static @Nullable Map<String, String> fit(List<String> template, List<String> path) {
        boolean takesRest =
                !template.isEmpty() && template.get(template.size() - 1).endsWith("*}");
        if (takesRest ? path.size() < template.size() : path.size() != template.size()) {
            return null;
        }
        Map<String, String> variables = new HashMap<>();
        for (int index = 0; index < template.size(); index++) {
            String part = template.get(index);
            if (part.endsWith("*}")) {
                variables.put(part.substring(1, part.length() - 2), String.join("/", path.subList(index, path.size())));
            } else if (part.startsWith("{")) {
                variables.put(part.substring(1, part.length() - 1), path.get(index));
            } else if (!part.equals(path.get(index))) {
                return null;
            }
        }
        return variables;
    }
}
