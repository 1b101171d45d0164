package dev.catena.storage.internal.replica;

import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.isolation.ReadCodec;
import dev.catena.storage.internal.isolation.TurnClaims;
import dev.catena.storage.internal.isolation.Turns;

/** Takes claims through the shared log, so that every member has the same queue and holds back its own commits. */
record SharedTurns(Proposer proposer) implements TurnClaims {
    @Override
    public void claim(long ticket, Footprint footprint, long leaseNanos) {
        ByteWriter claim = new ByteWriter().writeVarint(leaseNanos);
        ReadCodec.write(claim, footprint);
        propose(ticket, claim.toArray());
    }

    @Override
    public void release(long ticket) {
        propose(ticket, Bytes.EMPTY);
    }

    private void propose(long ticket, byte[] claim) {
        proposer.propose(new Proposal(
                Proposal.Type.TURN, new ByteWriter().writeLong(ticket).toArray(), claim));
    }

    static void apply(Proposal proposal, Turns turns) {
        long ticket = Bytes.getLong(proposal.first(), 0);
        ByteReader claim = new ByteReader(proposal.second());
        if (claim.hasMore()) {
            long leaseNanos = claim.readVarint();
            turns.claim(ticket, ReadCodec.footprint(claim), leaseNanos);
        } else {
            turns.release(ticket);
        }
    }
}
