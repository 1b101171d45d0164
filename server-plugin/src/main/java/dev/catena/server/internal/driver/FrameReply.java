package dev.catena.server.internal.driver;

import dev.catena.server.internal.run.Outlet;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.Reply;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.value.DriverValues;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** An answer as websocket frames, a batch of results to each. */
final class FrameReply implements Reply {
    private final Responder responder;
    private final Outlet outlet;
    private final DriverValues values;
    private final int batchItems;
    private final List<Object> batch = new ArrayList<>();

    FrameReply(Responder responder, Outlet outlet, DriverValues values, int batchItems) {
        this.responder = responder;
        this.outlet = outlet;
        this.values = values;
        this.batchItems = batchItems;
    }

    @Override
    public Outlet outlet() {
        return outlet;
    }

    @Override
    public String protocol() {
        return "websocket";
    }

    @Override
    public void begin(Results results) {
        batch.clear();
    }

    @Override
    public void add(@Nullable Object item) {
        if (batch.size() == batchItems || (!batch.isEmpty() && outlet.isWorkingMemoryFull())) {
            hold(responder.message(ResponseStatusCode.PARTIAL_CONTENT).result(batch));
        }
        batch.add(values.convert(item));
    }

    @Override
    public void end(Results results) {
        hold(
                batch.isEmpty()
                        ? responder.message(ResponseStatusCode.NO_CONTENT)
                        : responder.message(ResponseStatusCode.SUCCESS).result(batch));
    }

    @Override
    public void fail(Problem problem) {
        responder.fail(problem);
    }

    private void hold(ResponseMessage.Builder message) {
        WebSocketFrame frame = responder.frame(message);
        batch.clear();
        outlet.freeWorkingMemory();
        outlet.hold(frame, frame.content().readableBytes());
    }
}
