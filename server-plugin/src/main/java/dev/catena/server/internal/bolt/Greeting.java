package dev.catena.server.internal.bolt;

import dev.catena.server.internal.access.SignIn;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.packstream.ValueWriter;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The messages that open a connection, and sign its user in. A failure among them ends the connection. */
final class Greeting {
    private static final String UTC_PATCH = "utc";

    /** Drivers refuse a server that names itself in any other way. */
    private static final String AGENT = "Neo4j/5.26.0 compatible (Catena "
            + Objects.requireNonNullElse(Greeting.class.getPackage().getImplementationVersion(), "snapshot") + ")";

    private final Client client;
    private final SignIn signIn;
    private final boolean surplus;
    private boolean greeted;
    private volatile @Nullable User user;

    Greeting(Client client, SignIn signIn, boolean surplus) {
        this.client = client;
        this.signIn = signIn;
        this.surplus = surplus;
    }

    boolean isSignedIn() {
        return user != null;
    }

    User user() {
        return Objects.requireNonNull(user);
    }

    /** Gives the answer, which says whether it is complete: a password may take a while to check. */
    BooleanSupplier take(Message message) {
        if (message.type != (greeted ? Message.Type.LOGON : Message.Type.HELLO)) {
            throw new Problem(ProblemKind.MALFORMED, "A " + message.type + " cannot come before signing in");
        } else if (surplus) {
            throw new Problem(
                    ProblemKind.BUSY, "There are too many connections (" + ServerOption.MAX_CONNECTIONS.key() + ")");
        }
        Fields fields = message.fields(0);
        boolean logon = greeted;
        Map<String, Object> answer = logon ? Map.of() : greet(fields);
        if (!logon && client.version.hasLogon()) {
            client.succeed(answer);
            return () -> true;
        }
        boolean basic = "basic".equals(fields.text("scheme"));
        CompletableFuture<User> checked =
                signIn.password(basic ? fields.text("principal") : null, fields.text("credentials"));
        checked.whenComplete((known, failure) -> client.wake.run());
        return () -> checked.isDone() && admit(checked, answer);
    }

    private Map<String, Object> greet(Fields fields) {
        greeted = true;
        Map<Object, Object> kept = new HashMap<>(fields.entries());
        kept.remove("credentials");
        client.greeting = new Fields(kept);
        // Any member takes any request. A driver that is not told so asks its first address anew for each session.
        Map<String, Object> hints = client.version.namesHomeDatabase() ? Map.of("ssr.enabled", true) : Map.of();
        Map<String, Object> answer =
                new HashMap<>(Map.of("server", AGENT, "connection_id", client.id(), "hints", hints));
        List<?> patches = fields.list("patch_bolt");
        if (!client.forms.utc() && patches != null && patches.contains(UTC_PATCH)) {
            client.forms = new ValueWriter.Forms(false, true);
            answer.put("patch_bolt", List.of(UTC_PATCH));
        }
        return answer;
    }

    private boolean admit(CompletableFuture<User> checked, Map<String, Object> answer) {
        try {
            user = checked.join();
        } catch (CompletionException refused) {
            throw Problem.ofSignIn(Objects.requireNonNullElse(refused.getCause(), refused));
        }
        client.succeed(answer);
        return true;
    }

    void signOut() {
        if (!client.version.hasLogon()) {
            throw new Problem(ProblemKind.MALFORMED, "LOGOFF needs Bolt 5.1");
        }
        user = null;
        client.succeed(Map.of());
    }
}
