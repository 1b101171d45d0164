/** Apache Ratis as the shared log of storage's replicas: consensus, membership, and copying a store to a member. */
@NullMarked
package dev.catena.cluster.internal;

import org.jspecify.annotations.NullMarked;
