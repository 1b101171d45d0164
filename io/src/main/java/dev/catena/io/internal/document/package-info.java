/**
 * Readers of GraphML, GraphSON and Gryo. They stream, where TinkerPop's own hold the whole graph, and no file can make
 * them open another file, reach the network or load a class.
 */
@NullMarked
package dev.catena.io.internal.document;

import org.jspecify.annotations.NullMarked;
