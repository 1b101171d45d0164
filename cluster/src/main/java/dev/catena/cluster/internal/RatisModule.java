package dev.catena.cluster.internal;

import dev.catena.internal.structure.Member;
import dev.catena.storage.StoreOptions;
import java.nio.file.Path;
import java.util.ServiceLoader;

/** The module's entry, for {@link ServiceLoader}. */
public final class RatisModule implements Member.Module {
    @Override
    public Member join(Path clusterFile, Path directory, StoreOptions options) {
        return RatisMember.start(ClusterFile.read(clusterFile), directory, options);
    }
}
