package dev.catena.server;

import static dev.catena.server.TestServer.codeOf;
import static dev.catena.server.TestServer.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.ConflictException;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a client is told of a write is true, whatever fails around its commit. */
class WriteOutcomeTest {
    private final TestServer test = new TestServer(settings -> settings.gremlinPool = 1);

    @AfterEach
    void stop() {
        test.close();
    }

    @Test
    void aFailureAfterTheCommitDoesNotChangeTheAnswer() {
        test.addService("sabotage", () -> {
            test.graph.tx().addTransactionListener(status -> {
                test.graph.tx().clearTransactionListeners();
                throw new OutOfMemoryError("after the commit");
            });
            return 1;
        });
        assertThat(test.http.query("g.call('sabotage').addV('Kept')").status()).isEqualTo(200);
        assertThat(test.run("g.call('sabotage').addV('Kept').label()")).containsExactly("Kept");
        assertThat(test.committed("Kept")).isEqualTo(2);
    }

    @Test
    void anAnswerThatCannotBeSentEndsTheConnection() {
        test.addToListener(new FailingWrites());
        assertThatThrownBy(() -> test.http.query("g.addV('Kept')")).hasCauseInstanceOf(IOException.class);
        assertThat(test.committed("Kept")).isEqualTo(1);
    }

    @Test
    void anUnknownOutcomeIsNamedAndNeverRetried() {
        AtomicInteger runs = new AtomicInteger();
        test.addService("unsure", () -> {
            runs.incrementAndGet();
            throw new IllegalStateException(new UnknownOutcomeException("No answer came", new ConflictException("x")));
        });
        JsonNode overHttp = test.http.query("g.addV().call('unsure')").json();
        assertThat(overHttp.path("code").asText()).isEqualTo("unknown_outcome");
        assertThat(overHttp.path("retryable").asBoolean(true)).isFalse();
        ResponseException refusal = refusal(() -> test.run("g.addV().call('unsure')"));
        assertThat(codeOf(refusal)).isEqualTo("unknown_outcome");
        assertThat(refusal.getResponseStatusCode()).isEqualTo(ResponseStatusCode.SERVER_ERROR);
        assertThat(runs).hasValue(2);
    }

    @Test
    void aFailureSaysWhenTheRequestHadCommittedByItself() {
        test.addService("conflict", () -> {
            throw new ConflictException("Another wrote it");
        });
        String commitsFirst = "g.addV('Kept').iterate(); g.tx().commit(); g.call('conflict')";
        ResponseException refusal = refusal(() -> test.run(commitsFirst));
        assertThat(refusal.getResponseStatusCode()).isEqualTo(ResponseStatusCode.SERVER_ERROR);
        assertThat(refusal.getStatusAttributes().orElseThrow())
                .containsEntry("retryable", false)
                .containsEntry("partlyCommitted", true);

        Http.Answer batches = test.http.query(
                "UNWIND [1, 0] AS n CALL { WITH n CREATE (:Kept {n: 1 / n}) } IN TRANSACTIONS OF 1 ROWS");
        assertThat(batches.json().path("partlyCommitted").asBoolean()).isTrue();
        assertThat(batches.message()).contains("zero", "is stored");
        assertThat(test.committed("Kept")).isEqualTo(2);

        JsonNode nothingKept = test.http
                .query("g.V().iterate(); g.tx().commit(); g.call('conflict')")
                .json();
        assertThat(nothingKept.has("partlyCommitted")).isFalse();
        assertThat(nothingKept.path("retryable").asBoolean()).isTrue();
    }

    @Test
    void whatAFailedRollbackLeftIsNotCommittedByTheNextRequest() {
        AtomicBoolean broken = new AtomicBoolean();
        test.addService("breakRollback", () -> {
            broken.set(true);
            test.graph.tx().onReadWrite(transaction -> {
                if (broken.getAndSet(false)) {
                    throw new OutOfMemoryError("in the rollback");
                }
                Transaction.READ_WRITE_BEHAVIOR.AUTO.accept(transaction);
            });
            throw new IllegalStateException("half way");
        });
        assertThat(test.http.query("g.addV('Lost').call('breakRollback')").message())
                .isEqualTo("half way");
        assertThat(test.http.query("g.addV('Kept')").status()).isEqualTo(200);
        assertThat(test.committed("Lost")).isZero();
        assertThat(test.committed("Kept")).isEqualTo(1);
    }

    /** Makes every write fail on the connections that are accepted from now on. */
    private static final class FailingWrites extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext listener, Object accepted) {
            ((Channel) accepted).pipeline().addFirst(new ChannelDuplexHandler() {
                @Override
                public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
                    ReferenceCountUtil.release(message);
                    throw new OutOfMemoryError("while sending");
                }
            });
            listener.fireChannelRead(accepted);
        }
    }
}
