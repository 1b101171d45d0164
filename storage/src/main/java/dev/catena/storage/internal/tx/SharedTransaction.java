package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.AdjacencyReader;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Transaction;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Makes a transaction and its cursors take turns on one lock, so that ordinary transactions need none. */
public final class SharedTransaction implements InvocationHandler {
    private final Object target;
    private final Object lock;

    private SharedTransaction(Object target, Object lock) {
        this.target = target;
        this.lock = lock;
    }

    public static Transaction of(Transaction transaction) {
        return (Transaction) wrap(Transaction.class, transaction, transaction);
    }

    private static Object wrap(Class<?> type, Object target, Object lock) {
        return Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new SharedTransaction(target, lock));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        if (arguments != null && method.getName().equals("equals")) {
            return proxy == arguments[0];
        }
        synchronized (lock) {
            // Reflection allocates to pass an exception on, and on a full heap would lose the commit's answer.
            if (target instanceof Transaction transaction && method.getName().equals("commit")) {
                transaction.commit();
                return null;
            }
            try {
                Object result = method.invoke(target, arguments);
                boolean readsOn = result instanceof RefCursor
                        || result instanceof AdjacencyReader
                        || result instanceof ColumnReader
                        || method.getReturnType() == GraphView.class;
                return readsOn ? wrap(method.getReturnType(), result, lock) : result;
            } catch (InvocationTargetException e) {
                throw e.getCause() != null ? e.getCause() : e;
            }
        }
    }
}
