package dev.catena.server.internal.bolt;

import dev.catena.cypher.CypherException;
import dev.catena.server.internal.run.Problem;
import dev.catena.storage.ConstraintException;
import java.util.Map;

/** A failure in Neo4j's status codes. Drivers run a transaction again after a transient one, and after no other. */
final class Failures {
    /** By a failure's detail, which is the last part of its code. Frameworks look for these, to make a thing only if it is not there. */
    private static final Map<String, String> CATEGORIES = Map.of(
            "EquivalentSchemaRuleAlreadyExists",
            "ClientError.Schema",
            "IndexAlreadyExists",
            "ClientError.Schema",
            "IndexWithNameAlreadyExists",
            "ClientError.Schema",
            "ConstraintAlreadyExists",
            "ClientError.Schema",
            "ConstraintWithNameAlreadyExists",
            "ClientError.Schema",
            "IndexNotFound",
            "ClientError.Schema",
            "IndexDropFailed",
            "DatabaseError.Schema",
            "ConstraintDropFailed",
            "DatabaseError.Schema",
            "DatabaseNotFound",
            "ClientError.Database",
            "ExistingDatabaseFound",
            "ClientError.Database");

    private Failures() {}

    /** @param readMode whether it is the transaction, and not its user, that may not write */
    static Map<String, Object> describe(Problem problem, Version version, boolean readMode) {
        String code = "Neo." + codeOf(problem, readMode);
        if (!version.hasFailureStatuses()) {
            return Map.of("code", code, "message", problem.getMessage());
        }
        boolean syntax = code.endsWith("SyntaxError");
        String classification = code.contains("Transient")
                ? "TRANSIENT_ERROR"
                : code.contains("ClientError") ? "CLIENT_ERROR" : "DATABASE_ERROR";
        return Map.of(
                "neo4j_code",
                code,
                "message",
                problem.getMessage(),
                "gql_status",
                syntax ? "42001" : "50N42",
                "description",
                "error: " + (syntax ? "invalid syntax. " : "") + problem.getMessage(),
                "diagnostic_record",
                Map.of("_classification", classification));
    }

    private static String codeOf(Problem problem, boolean readMode) {
        if (problem.kind().isRetryable() && !problem.isRetryable()) {
            return "DatabaseError.Statement.ExecutionFailed";
        }
        return switch (problem.kind()) {
            case QUERY, FAIL_STEP ->
                problem.getCause() instanceof CypherException cypher
                        ? codeOf(cypher)
                        : "ClientError.Statement.ExecutionFailed";
            case BAD_REQUEST, WRONG_METHOD ->
                problem.getCause() instanceof NotAutomaticException
                        ? "DatabaseError.Transaction.TransactionStartFailed"
                        : "ClientError.Request.Invalid";
            case CURSOR -> "ClientError.Procedure.ProcedureCallFailed";
            case MALFORMED -> "ClientError.Request.InvalidFormat";
            case UNAUTHENTICATED -> "ClientError.Security.Unauthorized";
            case FORBIDDEN -> readMode ? "ClientError.Statement.AccessMode" : "ClientError.Security.Forbidden";
            case NOT_FOUND -> "ClientError.Database.DatabaseNotFound";
            case DUPLICATE ->
                problem.getCause() instanceof ConstraintException broken && broken.whileCreating()
                        ? "DatabaseError.Schema.ConstraintCreationFailed"
                        : "ClientError.Schema.ConstraintValidationFailed";
            case CANCELLED, TRANSACTION_LOST -> "ClientError.Transaction.Terminated";
            case TIMEOUT -> "ClientError.Transaction.TransactionTimedOut";
            case LIMIT -> "ClientError.General.TransactionOutOfMemoryError";
            case CONFLICT -> "TransientError.Transaction.Outdated";
            case BUSY -> "TransientError.Request.NoThreadsAvailable";
            case UNHEALTHY, STOPPING -> "TransientError.General.DatabaseUnavailable";
            case UNKNOWN_OUTCOME -> "DatabaseError.Transaction.TransactionCommitFailed";
            case INTERNAL -> "DatabaseError.General.UnknownError";
        };
    }

    private static String codeOf(CypherException failure) {
        String category = CATEGORIES.get(failure.detail());
        return category != null ? category + "." + failure.detail() : "ClientError." + codeOfType(failure);
    }

    private static String codeOfType(CypherException failure) {
        return switch (failure.type()) {
            case SYNTAX_ERROR -> "Statement.SyntaxError";
            case SEMANTIC_ERROR -> "Statement.SemanticError";
            case TYPE_ERROR -> "Statement.TypeError";
            case ARGUMENT_ERROR -> "Statement.ArgumentError";
            case ARITHMETIC_ERROR -> "Statement.ArithmeticError";
            case PARAMETER_MISSING -> "Statement.ParameterMissing";
            case ENTITY_NOT_FOUND -> "Statement.EntityNotFound";
            case CONSTRAINT_VERIFICATION_FAILED -> "Schema.ConstraintValidationFailed";
            case PROCEDURE_ERROR ->
                failure.detail().equals("ProcedureNotFound")
                        ? "Procedure.ProcedureNotFound"
                        : "Procedure.ProcedureCallFailed";
            case LIMIT_EXCEEDED ->
                failure.detail().equals("TimedOut")
                        ? "Transaction.TransactionTimedOut"
                        : "General.TransactionOutOfMemoryError";
            case REFUSED -> "Security.Forbidden";
        };
    }
}
