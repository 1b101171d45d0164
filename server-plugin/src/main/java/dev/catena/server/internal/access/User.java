package dev.catena.server.internal.access;

import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;

/** Whoever sent a request. */
public final class User extends AuthenticatedUser {
    /** Every client of a server that asks for no password. */
    public static final User ANYONE = new User(ANONYMOUS_USERNAME, Role.ADMIN);

    private final Role role;

    public User(String name, Role role) {
        super(name);
        this.role = role;
    }

    public User(String name, boolean readOnly) {
        this(name, readOnly ? Role.READ_ONLY : Role.READ_WRITE);
    }

    /** Users of Gremlin Server's own authenticators have no role, and may write. */
    public static User of(AuthenticatedUser user) {
        return user instanceof User own ? own : new User(user.getName(), Role.READ_WRITE);
    }

    public Role role() {
        return role;
    }

    public boolean isReadOnly() {
        return role == Role.READ_ONLY;
    }
}
