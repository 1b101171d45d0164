package dev.catena.server.internal.access;

import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;

/** Whoever sent a request. */
public final class User extends AuthenticatedUser {
    /** Every client of a server that asks for no password. */
    public static final User ANYONE = new User(ANONYMOUS_USERNAME, false);

    private final boolean readOnly;

    public User(String name, boolean readOnly) {
        super(name);
        this.readOnly = readOnly;
    }

    /** Users of Gremlin Server's own authenticators have no role, and may write. */
    public static User of(AuthenticatedUser user) {
        return user instanceof User own ? own : new User(user.getName(), false);
    }

    public boolean isReadOnly() {
        return readOnly;
    }
}
