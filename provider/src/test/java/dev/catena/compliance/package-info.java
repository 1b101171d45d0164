/** Apache TinkerPop's own test suites, run against the real engine with every strategy on. */
@NullMarked
package dev.catena.compliance;

import org.jspecify.annotations.NullMarked;
