/** Writers of GraphML, GraphSON, Gryo and CSV. None holds a vertex's edges, and each notes what it cannot express. */
@NullMarked
package dev.catena.io.internal.export;

import org.jspecify.annotations.NullMarked;
