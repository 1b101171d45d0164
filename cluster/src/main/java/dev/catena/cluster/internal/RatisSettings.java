package dev.catena.cluster.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.apache.ratis.client.RaftClient;
import org.apache.ratis.client.RaftClientConfigKeys;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.grpc.GrpcTlsConfig;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.retry.RetryPolicies;
import org.apache.ratis.server.RaftServerConfigKeys;
import org.apache.ratis.util.SizeInBytes;
import org.apache.ratis.util.TimeDuration;

/** How Ratis is set up for one member. */
record RatisSettings(ClusterFile file, RaftProperties properties, Parameters parameters) {
    static final int MAX_ENTRY_BYTES = 32 << 20;

    static RatisSettings of(ClusterFile file, Path logDirectory) {
        RaftProperties properties = new RaftProperties();
        RaftServerConfigKeys.setStorageDir(properties, List.of(logDirectory.toFile()));
        GrpcConfigKeys.Server.setHost(properties, ClusterFile.hostOf(file.address()));
        GrpcConfigKeys.Server.setPort(properties, ClusterFile.portOf(file.address()));

        // Long enough to ride out a garbage collection, and short enough to fail over within seconds.
        RaftServerConfigKeys.Rpc.setTimeoutMin(properties, millis(1000));
        RaftServerConfigKeys.Rpc.setTimeoutMax(properties, millis(2000));
        RaftClientConfigKeys.Rpc.setRequestTimeout(properties, millis(2000));
        RaftServerConfigKeys.LeaderElection.setLeaderStepDownWaitTime(properties, millis(2000));
        // A member that was paused has only to catch up, not to shut down.
        RaftServerConfigKeys.setCloseThreshold(properties, TimeDuration.valueOf(1, TimeUnit.DAYS));
        // A new member may have a whole store to copy.
        RaftServerConfigKeys.setStagingTimeout(properties, TimeDuration.valueOf(10, TimeUnit.MINUTES));

        RaftServerConfigKeys.Log.Appender.setBufferByteLimit(properties, SizeInBytes.valueOf(MAX_ENTRY_BYTES));
        RaftServerConfigKeys.Log.setWriteBufferSize(properties, SizeInBytes.valueOf(MAX_ENTRY_BYTES + 1024));
        RaftServerConfigKeys.Log.Appender.setWaitTimeMin(properties, TimeDuration.ZERO);
        // These would be a second round, with its syncs, for every entry. See CommitNews.
        RaftServerConfigKeys.Log.setLogMetadataEnabled(properties, false);

        // A snapshot is a checkpoint of the store. A member that needs one fetches a backup by itself.
        RaftServerConfigKeys.Log.Appender.setInstallSnapshotEnabled(properties, false);
        RaftServerConfigKeys.Snapshot.setAutoTriggerEnabled(properties, true);
        RaftServerConfigKeys.Snapshot.setAutoTriggerThreshold(properties, Math.max(1, file.retainedEntries() / 2));
        RaftServerConfigKeys.Log.setPurgeUptoSnapshotIndex(properties, true);
        RaftServerConfigKeys.Log.setPurgePreservationLogNum(properties, file.retainedEntries());
        RaftServerConfigKeys.Log.setPurgeGap(properties, 1);
        // The log is cut a segment at a time.
        RaftServerConfigKeys.Log.setSegmentSizeMax(
                properties, SizeInBytes.valueOf(Math.min(MAX_ENTRY_BYTES, 128 * file.retainedEntries())));

        Parameters parameters = new Parameters();
        if (file.keyStore() != null && file.trustStore() != null) {
            GrpcConfigKeys.TLS.setConf(
                    parameters,
                    mutualTls(
                            file.keyStore(), file.trustStore(), file.password().toCharArray()));
        }
        return new RatisSettings(file, properties, parameters);
    }

    private static TimeDuration millis(long count) {
        return TimeDuration.valueOf(count, TimeUnit.MILLISECONDS);
    }

    private static GrpcTlsConfig mutualTls(Path keyStore, Path trustStore, char[] password) {
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(KeyStore.getInstance(keyStore.toFile(), password), password);
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(KeyStore.getInstance(trustStore.toFile(), password));
            return new GrpcTlsConfig(keys.getKeyManagers()[0], trust.getTrustManagers()[0], true);
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalArgumentException(
                    "Cannot read " + keyStore + " and " + trustStore + ": " + e.getMessage(), e);
        }
    }

    /** A client that gives up soon, since each caller has its own way of trying again. */
    RaftClient client(RaftGroup group, Duration requestTimeout) {
        RaftProperties own = new RaftProperties(properties);
        RaftClientConfigKeys.Rpc.setRequestTimeout(own, millis(requestTimeout.toMillis()));
        return RaftClient.newBuilder()
                .setRaftGroup(group)
                .setProperties(own)
                .setParameters(parameters)
                .setRetryPolicy(RetryPolicies.retryUpToMaximumCountWithFixedSleep(
                        group.getPeers().size() + 1, millis(50)))
                .build();
    }
}
