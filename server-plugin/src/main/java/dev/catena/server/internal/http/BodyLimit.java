package dev.catena.server.internal.http;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.DecoderResult;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpRequest;
import org.jspecify.annotations.Nullable;

/** Gathers a request's body. One that is too large is dropped, and passed on as a failure to answer in its turn. */
public final class BodyLimit extends HttpObjectAggregator {
    public BodyLimit(int maxBytes) {
        super(maxBytes);
    }

    @Override
    protected @Nullable Object newContinueResponse(HttpMessage start, int maxBytes, ChannelPipeline pipeline) {
        return isContentLengthInvalid(start, maxBytes) ? null : super.newContinueResponse(start, maxBytes, pipeline);
    }

    @Override
    protected void handleOversizedMessage(ChannelHandlerContext context, HttpMessage oversized) {
        HttpRequest head = (HttpRequest) oversized;
        FullHttpRequest refused = new DefaultFullHttpRequest(head.protocolVersion(), head.method(), head.uri());
        refused.headers().set(head.headers());
        refused.setDecoderResult(DecoderResult.failure(new Problem(
                ProblemKind.LIMIT,
                "The request is larger than " + maxContentLength()
                        + " bytes (maxContentLength, or a sixteenth of the heap)")));
        context.fireChannelRead(refused);
    }
}
