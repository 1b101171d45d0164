package dev.catena.server.internal.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.server.internal.access.UsersFile.Account;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticationException;
import org.apache.tinkerpop.gremlin.server.auth.Authenticator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks passwords against a {@link UsersFile}, which it reads again when it changes. HTTP sends the password with
 * every request and the hash is slow on purpose, so a password that was right is remembered as a salted digest.
 */
final class PasswordAuthenticator implements Authenticator {
    static final String NAME = "username";
    static final String PASSWORD = "password";

    private static final Logger LOG = LoggerFactory.getLogger(PasswordAuthenticator.class);

    private record Loaded(@Nullable FileTime modified, Map<String, Account> accounts, Map<String, byte[]> verified) {}

    private final Path file;
    private final String digestSalt = UUID.randomUUID().toString();
    private volatile Loaded loaded;

    PasswordAuthenticator(Path file) {
        this.file = file;
        try {
            loaded = new Loaded(modified(), UsersFile.read(file), new ConcurrentHashMap<>());
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "Cannot read the users file " + file + ". Create it with: catena user add NAME --users " + file, e);
        }
    }

    /** The user, if this password was already found right. It is quick. */
    @Nullable
    User remembered(String name, String password) {
        Loaded users = current();
        Account account = users.accounts().get(name);
        return account != null && MessageDigest.isEqual(users.verified().get(name), digest(password))
                ? account.user()
                : null;
    }

    @Override
    public AuthenticatedUser authenticate(Map<String, String> credentials) throws AuthenticationException {
        String name = credentials.getOrDefault(NAME, "");
        String password = credentials.getOrDefault(PASSWORD, "");
        User known = remembered(name, password);
        if (known != null) {
            return known;
        }
        Loaded users = current();
        Account account = users.accounts().get(name);
        if (account == null) {
            // Takes as long as a wrong password, so that the time does not tell which names exist.
            users.accounts().values().stream()
                    .limit(1)
                    .forEach(any -> any.password().matches(password));
        } else if (account.password().matches(password)) {
            users.verified().put(name, digest(password));
            return account.user();
        }
        throw new AuthenticationException("Wrong user name or password");
    }

    @Override
    public boolean requireAuthentication() {
        return true;
    }

    @Override
    public void setup(Map<String, Object> config) {}

    @Override
    public SaslNegotiator newSaslNegotiator(InetAddress client) {
        return new PlainNegotiator();
    }

    private Loaded current() {
        Loaded users = loaded;
        FileTime modified = modified();
        if (modified == null ? users.modified() == null : modified.equals(users.modified())) {
            return users;
        }
        Map<String, Account> accounts = Map.of();
        try {
            accounts = UsersFile.read(file);
        } catch (IOException | IllegalArgumentException e) {
            LOG.error("Nobody can sign in until the users file is mended: {}", e.getMessage());
        }
        users = new Loaded(modified, accounts, new ConcurrentHashMap<>());
        loaded = users;
        return users;
    }

    private @Nullable FileTime modified() {
        try {
            return Files.getLastModifiedTime(file);
        } catch (IOException missing) {
            return null;
        }
    }

    private byte[] digest(String password) {
        try {
            return MessageDigest.getInstance("SHA-256").digest((digestSalt + password).getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** SASL PLAIN: one message, of a role to act as, a name and a password, with zero bytes between. */
    private final class PlainNegotiator implements SaslNegotiator {
        private Map<String, String> credentials = Map.of();

        @Override
        public byte[] evaluateResponse(byte[] message) throws AuthenticationException {
            String[] parts = new String(message, UTF_8).split("\0", -1);
            if (parts.length != 3) {
                throw new AuthenticationException("This server expects a user name and a password (SASL PLAIN)");
            }
            credentials = Map.of(NAME, parts[1], PASSWORD, parts[2]);
            return new byte[0];
        }

        @Override
        public boolean isComplete() {
            return !credentials.isEmpty();
        }

        @Override
        public AuthenticatedUser getAuthenticatedUser() throws AuthenticationException {
            return authenticate(credentials);
        }
    }
}
