package dev.catena.server.internal.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticationException;
import org.apache.tinkerpop.gremlin.server.auth.Authenticator;
import org.apache.tinkerpop.gremlin.server.util.ThreadFactoryUtil;
import org.jspecify.annotations.Nullable;

/** Authentication for every protocol. Slow hashes run on a thread of their own, which bounds guessing. */
public final class SignIn implements AutoCloseable {
    private static final String BASIC = "Basic ";
    private static final int MAX_WAITING = 256;

    private final Authenticator authenticator;
    private final ExecutorService hashing = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), ThreadFactoryUtil.create("sign-in-%d"));

    /** @param configured the authenticator that Gremlin Server's own settings name */
    public SignIn(@Nullable Path usersFile, Authenticator configured) {
        if (usersFile != null && configured.requireAuthentication()) {
            throw new IllegalArgumentException("Give either a users file or an authenticator, not both");
        }
        authenticator = usersFile == null ? configured : new PasswordAuthenticator(usersFile);
    }

    public boolean isRequired() {
        return authenticator.requireAuthentication();
    }

    /** Checks an Authorization header. It fails with an AuthenticationException or a RejectedExecutionException. */
    public CompletableFuture<User> basic(@Nullable String header) {
        String[] pair = decode(header).split(":", 2);
        return password(pair[0], pair.length == 2 ? pair[1] : null);
    }

    /** As {@link #basic}. */
    public CompletableFuture<User> password(@Nullable String name, @Nullable String password) {
        if (!isRequired()) {
            return CompletableFuture.completedFuture(User.ANYONE);
        } else if (name == null || password == null) {
            return CompletableFuture.failedFuture(
                    new AuthenticationException("This server needs a user name and a password"));
        }
        User known = authenticator instanceof PasswordAuthenticator own ? own.remembered(name, password) : null;
        if (known != null) {
            return CompletableFuture.completedFuture(known);
        }
        return slowly(() -> User.of(authenticator.authenticate(
                Map.of(PasswordAuthenticator.NAME, name, PasswordAuthenticator.PASSWORD, password))));
    }

    public Authenticator.SaslNegotiator negotiator(InetAddress client) {
        return authenticator.newSaslNegotiator(client);
    }

    /** Runs a step that may hash a password. */
    public <T> CompletableFuture<T> slowly(Callable<T> step) {
        CompletableFuture<T> result = new CompletableFuture<>();
        try {
            hashing.execute(() -> {
                try {
                    result.complete(step.call());
                } catch (Throwable e) {
                    result.completeExceptionally(e);
                }
            });
        } catch (RejectedExecutionException e) {
            result.completeExceptionally(e);
        }
        return result;
    }

    @Override
    public void close() {
        hashing.shutdownNow();
    }

    private static String decode(@Nullable String header) {
        if (header == null || !header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            return "";
        }
        try {
            return new String(
                    Base64.getDecoder().decode(header.substring(BASIC.length()).strip()), UTF_8);
        } catch (IllegalArgumentException notBase64) {
            return "";
        }
    }
}
