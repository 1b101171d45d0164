package dev.catena.server.internal.http;

import dev.catena.server.internal.access.User;
import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One request, and the means to answer it once. */
public final class Exchange {
    public static final String JSON = "application/json";

    private final Channel channel;
    private final FullHttpRequest request;
    private final QueryStringDecoder target;
    private final HttpHeaders responseHeaders = new DefaultHttpHeaders()
            .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
            .set("x-content-type-options", "nosniff")
            .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, "default-src 'none'; frame-ancestors 'none'");
    private Map<String, String> variables = Map.of();
    private @Nullable User user;
    private @Nullable String id;

    Exchange(Channel channel, FullHttpRequest request) {
        this.channel = channel;
        this.request = request;
        target = QueryStringDecoder.builder().semicolonIsNormalChar(true).build(request.uri());
    }

    public Channel channel() {
        return channel;
    }

    public HttpMethod method() {
        return request.method();
    }

    /** @throws IllegalStateException on a route that is open to all */
    public User user() {
        if (user == null) {
            throw new IllegalStateException("Nobody has signed in");
        }
        return user;
    }

    /** Also true on a server without passwords, unless the route is open. */
    public boolean isSignedIn() {
        return user != null;
    }

    /** What names the request in listings, errors and cancellations: the client's choice, or else a random one. */
    public String id() {
        if (id == null) {
            String chosen = header("x-request-id");
            id = chosen != null ? chosen : UUID.randomUUID().toString();
        }
        return id;
    }

    public void setId(String chosen) {
        id = chosen;
    }

    /** The values of the template's variables. */
    public Map<String, String> variables() {
        return variables;
    }

    public String variable(String name) {
        return variables.getOrDefault(name, "");
    }

    public Map<String, List<String>> parameters() {
        return target.parameters();
    }

    public @Nullable String parameter(String name) {
        List<String> values = parameters().get(name);
        return values == null ? null : values.get(0);
    }

    public @Nullable String header(CharSequence name) {
        return request.headers().get(name);
    }

    public ByteBuf body() {
        return request.content().duplicate();
    }

    /** The headers that the answer will carry, which a handler may change. */
    public HttpHeaders responseHeaders() {
        return responseHeaders;
    }

    public void respond(int status, String contentType, byte[] body) {
        Connections.send(channel, whole(status, contentType, body));
    }

    public void respondJson(int status, Object value) {
        respond(status, JSON, Json.bytes(value));
    }

    public void fail(Problem problem) {
        // Scripts in a page send this header so that the browser leaves the asking to them.
        if (problem.kind() == ProblemKind.UNAUTHENTICATED && header("x-requested-with") == null) {
            responseHeaders.set(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"Catena\", charset=\"UTF-8\"");
        }
        respondJson(problem.kind().httpStatus(), describe(problem));
    }

    public Map<String, Object> describe(Problem problem) {
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("message", problem.getMessage());
        body.putAll(problem.details());
        body.put("requestId", id());
        return body;
    }

    @Override
    public String toString() {
        return request.method() + " " + request.uri();
    }

    FullHttpRequest request() {
        return request;
    }

    String rawPath() {
        return target.rawPath();
    }

    void admit(Map<String, String> matched, @Nullable User signedIn) {
        variables = matched;
        user = signedIn;
    }

    FullHttpResponse whole(int status, String contentType, byte[] body) {
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(status), Unpooled.wrappedBuffer(body));
        response.headers().set(responseHeaders).set(HttpHeaderNames.CONTENT_TYPE, contentType);
        HttpUtil.setContentLength(response, body.length);
        return response;
    }

    /** The start of an answer that leaves in chunks. */
    public HttpResponse streamHead(String contentType) {
        HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
        head.headers().set(responseHeaders).set(HttpHeaderNames.CONTENT_TYPE, contentType);
        HttpUtil.setTransferEncodingChunked(head, request.protocolVersion().equals(HttpVersion.HTTP_1_1));
        return head;
    }
}
