package dev.catena.cluster.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.server.RaftConfiguration;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.raftlog.RaftLog;
import org.apache.ratis.thirdparty.com.google.common.io.ByteArrayDataInput;
import org.apache.ratis.thirdparty.com.google.common.io.ByteArrayDataOutput;
import org.apache.ratis.thirdparty.com.google.common.io.ByteStreams;

/**
 * What a member answers in a round of {@link ReadIndexRounds}. As bytes: the term (8), the index (8), a count (4) of
 * sets of voters, and for each a count (4) and the names.
 *
 * @param readIndex from a leader, the last entry that a read must see; from any other member, {@link #NOT_LEADING}
 * @param voters from a leader, the members; and while they are being changed, also the former ones
 */
record MemberStatus(long term, long readIndex, List<Set<String>> voters) {
    static final long NOT_LEADING = -1;

    static MemberStatus of(RaftServer.Division member) throws IOException {
        if (!member.getInfo().isLeader()) {
            return notLeading(member);
        }
        RaftLog log = member.getRaftLog();
        long index = log.getLastCommittedIndex();
        LogEntryProto entry = index < 0 ? null : log.get(index);
        RaftConfiguration members = member.getRaftConf();
        // Asked again, and in this order, since the role and the term may have changed meanwhile. A leader knows all
        // that is committed only once it has committed an entry of its own term.
        if (entry == null
                || !member.getInfo().isLeader()
                || entry.getTerm() != member.getInfo().getCurrentTerm()) {
            return notLeading(member);
        }
        return new MemberStatus(
                entry.getTerm(), index, List.of(names(members.getCurrentPeers()), names(members.getPreviousPeers())));
    }

    private static MemberStatus notLeading(RaftServer.Division member) {
        return new MemberStatus(member.getInfo().getCurrentTerm(), NOT_LEADING, List.of());
    }

    private static Set<String> names(Collection<RaftPeer> peers) {
        return peers.stream().map(peer -> peer.getId().toString()).collect(Collectors.toSet());
    }

    /** Whether this is a leader's, and a majority of its voters were still in its term. */
    boolean isConfirmedBy(Map<String, MemberStatus> answers) {
        return readIndex != NOT_LEADING
                && voters.stream().allMatch(group -> group.isEmpty() || 2 * inTerm(group, answers) > group.size());
    }

    private long inTerm(Set<String> group, Map<String, MemberStatus> answers) {
        return group.stream()
                .map(answers::get)
                .filter(answer -> answer != null && answer.term == term)
                .count();
    }

    byte[] encode() {
        ByteArrayDataOutput out = ByteStreams.newDataOutput();
        out.writeLong(term);
        out.writeLong(readIndex);
        out.writeInt(voters.size());
        for (Set<String> group : voters) {
            out.writeInt(group.size());
            group.forEach(out::writeUTF);
        }
        return out.toByteArray();
    }

    static MemberStatus decode(byte[] bytes) {
        ByteArrayDataInput in = ByteStreams.newDataInput(bytes);
        long term = in.readLong();
        long readIndex = in.readLong();
        List<Set<String>> voters = new ArrayList<>();
        for (int groups = in.readInt(); groups > 0; groups--) {
            Set<String> group = new HashSet<>();
            for (int left = in.readInt(); left > 0; left--) {
                group.add(in.readUTF());
            }
            voters.add(group);
        }
        return new MemberStatus(term, readIndex, voters);
    }
}
