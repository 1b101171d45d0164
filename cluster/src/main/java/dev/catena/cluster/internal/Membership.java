package dev.catena.cluster.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.ratis.client.RaftClient;
import org.apache.ratis.protocol.GroupInfoReply;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.protocol.SetConfigurationRequest;
import org.apache.ratis.thirdparty.io.grpc.StatusRuntimeException;
import org.jspecify.annotations.Nullable;

/** Adds and removes members, one at a time. */
final class Membership {
    private static final Duration ASK_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration CHANGE_TIMEOUT = Duration.ofMinutes(15);

    private final RatisSettings settings;

    Membership(RatisSettings settings) {
        this.settings = settings;
    }

    /** The members according to one of the others in the file that has seen an entry committed; null if none has. */
    @Nullable
    RaftGroup running() throws IOException {
        RaftGroup listed = settings.file().group();
        try (RaftClient client = settings.client(listed, ASK_TIMEOUT)) {
            return listed.getPeers().stream()
                    .filter(peer -> !peer.equals(settings.file().self()))
                    .flatMap(peer -> ask(client, peer, listed.getGroupId()).stream())
                    .filter(info -> info.getCommitInfos().stream().anyMatch(commit -> commit.getCommitIndex() >= 0))
                    .map(GroupInfoReply::getGroup)
                    .findFirst()
                    .orElse(null);
        }
    }

    private static Optional<GroupInfoReply> ask(RaftClient client, RaftPeer peer, RaftGroupId group) {
        try {
            return Optional.of(client.getGroupManagementApi(peer.getId()).info(group));
        } catch (IOException | StatusRuntimeException down) {
            return Optional.empty();
        }
    }

    /** Does nothing if there is no such member. */
    void remove(RaftGroup group, RaftPeerId member) throws IOException {
        List<RaftPeer> rest = group.getPeers().stream()
                .filter(peer -> !peer.getId().equals(member))
                .toList();
        if (rest.size() < group.getPeers().size()) {
            change(
                    group,
                    SetConfigurationRequest.Arguments.newBuilder()
                            .setMode(SetConfigurationRequest.Mode.COMPARE_AND_SET)
                            .setServersInCurrentConf(List.copyOf(group.getPeers()))
                            .setServersInNewConf(rest));
        }
    }

    /** Returns once the new member has caught up. */
    void add(RaftGroup group, RaftPeer member) throws IOException {
        change(
                group,
                SetConfigurationRequest.Arguments.newBuilder()
                        .setMode(SetConfigurationRequest.Mode.ADD)
                        .setServersInNewConf(List.of(member)));
    }

    private void change(RaftGroup group, SetConfigurationRequest.Arguments.Builder change) throws IOException {
        try (RaftClient client = settings.client(group, CHANGE_TIMEOUT)) {
            RaftClientReply reply = client.admin().setConfiguration(change.build());
            if (!reply.isSuccess()) {
                throw new IOException(String.valueOf(reply.getException()));
            }
        } catch (StatusRuntimeException unreachable) {
            throw new IOException(unreachable);
        }
    }
}
