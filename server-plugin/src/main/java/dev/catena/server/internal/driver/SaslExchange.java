package dev.catena.server.internal.driver;

import dev.catena.server.internal.access.SignIn;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.channel.Channel;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.tinkerpop.gremlin.server.auth.Authenticator;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/**
 * Signs one websocket in. The first request is answered with a challenge, and waits with any that follow it until the
 * driver has replied. Only the connection's event loop calls it.
 */
final class SaslExchange {
    /** How many requests may wait beside the first, in bytes, counting each as at least {@link #LEAST_BYTES}. */
    private static final int MAX_WAITING_BYTES = 1 << 20;

    private static final int LEAST_BYTES = 256;

    /** @param user null while the negotiation goes on */
    private record Step(@Nullable User user, byte[] challenge) {}

    private final SignIn signIn;
    private final BiConsumer<User, List<Message>> onSignedIn;
    private final List<Message> waiting = new ArrayList<>();
    private long waitingBytes;
    private boolean checking;
    private Authenticator.@Nullable SaslNegotiator negotiator;

    SaslExchange(SignIn signIn, BiConsumer<User, List<Message>> onSignedIn) {
        this.signIn = signIn;
        this.onSignedIn = onSignedIn;
    }

    void accept(Message message) {
        Channel channel = message.responder().channel();
        Authenticator.SaslNegotiator current = negotiator;
        if (!message.request().getOp().equals(Tokens.OPS_AUTHENTICATION)) {
            defer(message, channel);
        } else if (current == null || checking) {
            message.responder().fail(new Problem(ProblemKind.UNAUTHENTICATED, "No challenge is waiting for a reply"));
        } else {
            checking = true;
            String reply = String.valueOf(message.request().getArgs().get(Tokens.ARGS_SASL));
            signIn.slowly(() -> {
                        byte[] challenge =
                                current.evaluateResponse(Base64.getDecoder().decode(reply));
                        return new Step(
                                current.isComplete() ? User.of(current.getAuthenticatedUser()) : null, challenge);
                    })
                    .whenCompleteAsync(
                            (step, failure) -> {
                                try {
                                    proceed(step, failure);
                                } catch (Throwable unanswered) {
                                    Connections.abort(channel);
                                }
                            },
                            Connections.loopOf(channel));
        }
    }

    private void defer(Message message, Channel channel) {
        if (negotiator == null) {
            negotiator = signIn.negotiator(((InetSocketAddress) channel.remoteAddress()).getAddress());
            message.responder().send(message.responder().message(ResponseStatusCode.AUTHENTICATE));
        } else {
            waitingBytes += Math.max(message.bytes(), LEAST_BYTES);
            if (waitingBytes > MAX_WAITING_BYTES) {
                message.responder().fail(new Problem(ProblemKind.BUSY, "Too many requests came before signing in"));
                return;
            }
        }
        waiting.add(message);
    }

    private void proceed(@Nullable Step step, @Nullable Throwable failure) {
        checking = false;
        if (step != null && step.user() == null) {
            Responder first = waiting.get(0).responder();
            first.send(first.message(ResponseStatusCode.AUTHENTICATE)
                    .statusAttribute(Tokens.ARGS_SASL, Base64.getEncoder().encodeToString(step.challenge())));
            return;
        }
        List<Message> deferred = List.copyOf(waiting);
        waiting.clear();
        waitingBytes = 0;
        negotiator = null;
        User user = step == null ? null : step.user();
        if (user != null) {
            onSignedIn.accept(user, deferred);
        } else if (failure != null) {
            deferred.forEach(message -> message.responder().fail(Problem.ofSignIn(failure)));
        }
    }
}
