package dev.catena.server.internal.driver;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.language.Languages;
import dev.catena.server.internal.run.Outlet;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Request;
import dev.catena.server.internal.value.ClientTypes;
import dev.catena.server.internal.value.DriverValues;
import java.util.Set;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/** A request that came over a websocket, and the way back. */
public record Message(RequestMessage request, Responder responder, int bytes) {
    private static final Set<String> PROCESSORS = Set.of("", "traversal", "session", Languages.CYPHER);

    /** Hands the request to the runner, or answers it. */
    public void dispatch(Service service, User user, ClientTypes types) {
        try {
            if (!PROCESSORS.contains(request.getProcessor())) {
                throw new Problem(ProblemKind.BAD_REQUEST, "There is no processor '" + request.getProcessor() + "'");
            }
            DriverRequest arguments = new DriverRequest(request);
            switch (request.getOp()) {
                case Tokens.OPS_EVAL, Tokens.OPS_BYTECODE -> submit(service, user, types, arguments);
                case Tokens.OPS_CLOSE -> {
                    service.runner().sessions().close(user, String.valueOf(arguments.session()), responder.channel());
                    responder.send(responder.message(ResponseStatusCode.NO_CONTENT));
                }
                default -> throw new Problem(ProblemKind.MALFORMED, "There is no operation '" + request.getOp() + "'");
            }
        } catch (RuntimeException | StackOverflowError e) {
            responder.fail(Problem.of(e));
        }
    }

    private void submit(Service service, User user, ClientTypes types, DriverRequest arguments) {
        Outlet outlet = service.outlet(responder.channel());
        FrameReply reply = new FrameReply(
                responder,
                outlet,
                new DriverValues(types, arguments.wantsProperties(), outlet::reserveWorkingMemory),
                arguments.batchItems(service.settings().resultIterationBatchSize));
        Request work = arguments.toRequest(service, user, user.isReadOnly(), reply, bytes);
        String session = arguments.session();
        if (session != null) {
            service.runner().submit(work, session, arguments.commitsSession());
        } else if (request.getProcessor().equals("session")) {
            throw new Problem(ProblemKind.BAD_REQUEST, "A request to the session processor must name its session");
        } else {
            service.runner().submit(work);
        }
    }
}
