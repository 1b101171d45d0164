package dev.catena.server.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.UnavailableException;
import org.junit.jupiter.api.Test;

class ProblemTest {
    @Test
    void aMemberWithoutAMajoritySendsItsClientElsewhereUnlessPartWasCommitted() {
        Problem problem = Problem.of(new IllegalStateException(new UnavailableException("No majority")));
        assertThat(problem.kind().httpStatus()).isEqualTo(503);
        assertThat(problem.details()).containsEntry("retryable", true);
        assertThat(problem.afterCommits().kind().httpStatus()).isEqualTo(409);
    }
}
