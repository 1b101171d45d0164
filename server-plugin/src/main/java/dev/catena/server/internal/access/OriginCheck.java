package dev.catena.server.internal.access;

import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Keeps strangers and their web pages out. A browser lets any page send requests to loopback, and marks them with its
 * Origin. A page whose own name was made to resolve to this machine has the right Origin, and is known by its Host.
 */
public final class OriginCheck {
    private final boolean loopback;
    private final boolean anyHost;
    private final String boundHost;
    private final List<String> hosts;
    private final List<String> origins;

    /** @throws IllegalArgumentException if the address is open to other machines and nothing protects it */
    public OriginCheck(String boundHost, boolean authenticates, ServerOptions options) {
        try {
            loopback = InetAddress.getByName(boundHost).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("Cannot listen on " + boundHost + ": no such host", e);
        }
        if (!loopback && !authenticates && !options.isOn(ServerOption.INSECURE)) {
            throw new IllegalArgumentException("Listening on " + boundHost + " would let other machines read and change"
                    + " the graph. Ask for passwords with --users FILE (" + ServerOption.USERS.key()
                    + "), or accept that with --insecure (" + ServerOption.INSECURE.key() + ")");
        }
        this.boundHost = boundHost;
        hosts = options.texts(ServerOption.ALLOWED_HOSTS);
        origins = options.texts(ServerOption.ALLOWED_ORIGINS);
        // A browser keeps passwords by name, so a page under a borrowed name has none to send.
        anyHost = !loopback && authenticates && hosts.isEmpty();
    }

    public boolean isLoopback() {
        return loopback;
    }

    public boolean acceptsHost(@Nullable String header) {
        if (header == null || anyHost) {
            return true;
        }
        String name = header.replaceFirst(":\\d*$", "");
        if (name.equalsIgnoreCase("localhost")
                || name.equalsIgnoreCase(boundHost)
                || hosts.stream().anyMatch(name::equalsIgnoreCase)) {
            return true;
        }
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(name);
        return literal != null && (!loopback || literal.isLoopbackAddress());
    }

    public boolean acceptsOrigin(@Nullable String origin, @Nullable String host) {
        if (origin == null || isListed(origin)) {
            return true;
        }
        // The scheme is not compared, because a proxy in front may end TLS.
        String own = origin.toLowerCase(Locale.ROOT);
        int start = own.indexOf("://");
        if (host == null || start < 0) {
            return false;
        }
        String authority = own.substring(start + "://".length());
        String defaultPort = own.startsWith("https") || own.startsWith("wss") ? ":443" : ":80";
        return authority.equalsIgnoreCase(host) || (authority + defaultPort).equalsIgnoreCase(host);
    }

    /** Whether the settings let pages of this other origin query the server. */
    public boolean isListed(@Nullable String origin) {
        return origin != null && origins.stream().anyMatch(origin::equalsIgnoreCase);
    }
}
