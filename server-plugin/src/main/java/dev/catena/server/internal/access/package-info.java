/** Who may connect, and from where: users, passwords, and the checks of address, Host and Origin. */
@NullMarked
package dev.catena.server.internal.access;

import org.jspecify.annotations.NullMarked;
