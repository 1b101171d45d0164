package dev.catena.internal.structure;

import dev.catena.storage.internal.ConflictException;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service.ServiceFactory;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;

/** What the structure API needs of the packages that are built on it. */
public interface Assembly {
    StoreGraph newGraph(GraphAccess access);

    /** The services that every graph has, besides those of this package. */
    List<ServiceFactory<?, ?>> services(Graph graph);

    /** The public exception for a conflict, which has it as its cause. */
    TransactionException conflict(ConflictException cause);
}
