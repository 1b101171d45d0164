package dev.catena;

import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;

/**
 * Another transaction got there first. Nothing was written, the transaction is over, and running the work again may
 * succeed. The message names the element. Gremlin Server reports it to clients as a temporary error.
 *
 * @see CatenaGraph#inTransaction
 */
public final class TransactionConflictException extends TransactionException implements TemporaryException {
    private static final long serialVersionUID = 1;

    public TransactionConflictException(String message, Throwable cause) {
        super(message, cause);
    }
}
