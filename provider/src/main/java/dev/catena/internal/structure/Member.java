package dev.catena.internal.structure;

import dev.catena.internal.settings.Settings;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Store;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** A store that is one member of a cluster. The optional cluster module supplies it, and is loaded only for that. */
public interface Member extends Store {
    /** What that module registers. */
    interface Module {
        Member join(Path clusterFile, Path directory, StoreOptions options);
    }

    /** Returns once the member has reached a majority and caught up. */
    static Member join(Path clusterFile, @Nullable Path directory, StoreOptions options) {
        if (directory == null) {
            throw new IllegalArgumentException(
                    "A member of a cluster needs a directory: give --db, or " + Settings.DIRECTORY.name());
        }
        return ServiceLoader.load(Module.class, Member.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        Settings.CLUSTER_FILE.name() + " needs dev.catena:catena-cluster on the class path"))
                .join(clusterFile, directory, options);
    }

    /** "leader", "follower", "candidate" or "stopped". */
    String role();

    /** How many entries that some member is known to have committed this one has yet to apply. */
    long lag();

    /** A member as clients reach it. */
    record Peer(String address, boolean leader) {}

    /**
     * Says where this member serves clients.
     *
     * @param address a host and a port; or a colon and a port, for the host that the other members know it by
     */
    void announce(String address);

    /** The members that serve clients and answer now. It may take two seconds. */
    List<Peer> peers();

    /** Returns once it has applied all that the cluster had committed, unless each transaction sees to that anyway. */
    void catchUp();

    List<SimpleService> services(Graph graph);
}
