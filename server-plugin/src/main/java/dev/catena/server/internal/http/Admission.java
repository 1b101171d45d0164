package dev.catena.server.internal.http;

import dev.catena.server.internal.access.OriginCheck;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpUtil;

/** The checks that come before routing and signing in, for HTTP and websockets alike. */
final class Admission {
    private Admission() {}

    static void check(Exchange exchange, OriginCheck originCheck, boolean surplus) {
        Throwable unreadable = exchange.request().decoderResult().cause();
        if (unreadable instanceof Problem tooLarge && !HttpUtil.is100ContinueExpected(exchange.request())) {
            throw tooLarge;
        } else if (unreadable != null) {
            closeAfterAnswer(exchange);
            boolean tooLong = unreadable instanceof Problem || unreadable instanceof TooLongFrameException;
            throw new Problem(
                    tooLong ? ProblemKind.LIMIT : ProblemKind.MALFORMED, String.valueOf(unreadable.getMessage()));
        } else if (surplus) {
            closeAfterAnswer(exchange);
            throw new Problem(
                    ProblemKind.BUSY, "There are too many connections (" + ServerOption.MAX_CONNECTIONS.key() + ")");
        }
        checkSender(exchange, originCheck);
    }

    private static void checkSender(Exchange exchange, OriginCheck originCheck) {
        String host = exchange.header(HttpHeaderNames.HOST);
        String origin = exchange.header(HttpHeaderNames.ORIGIN);
        if (!originCheck.acceptsHost(host)) {
            throw new Problem(
                    ProblemKind.FORBIDDEN,
                    "This server does not answer to the name " + host + " (" + ServerOption.ALLOWED_HOSTS.key() + ")");
        }
        if (originCheck.isListed(origin)) {
            exchange.responseHeaders()
                    .set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_ORIGIN, origin)
                    .set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_METHODS, "GET, POST, PUT, DELETE")
                    .set(
                            HttpHeaderNames.ACCESS_CONTROL_ALLOW_HEADERS,
                            "authorization, content-type, x-request-id, x-requested-with");
        } else if (!originCheck.acceptsOrigin(origin, host) || isEmbeddedElsewhere(exchange)) {
            throw new Problem(
                    ProblemKind.FORBIDDEN,
                    "Pages of other origins may not use this server (" + ServerOption.ALLOWED_ORIGINS.key() + ")");
        }
    }

    /** An image or a script tag sends no Origin. A link from elsewhere may lead to the front page and no further. */
    private static boolean isEmbeddedElsewhere(Exchange exchange) {
        String site = exchange.header("sec-fetch-site");
        return ("cross-site".equals(site) || "same-site".equals(site))
                && !exchange.rawPath().equals("/");
    }

    private static void closeAfterAnswer(Exchange exchange) {
        exchange.responseHeaders().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
    }
}
