/**
 * Judges isolation from what clients see. It lies in this module because only here can one set of tests reach an
 * embedded graph, a server and a cluster.
 */
package dev.catena.isolation;
