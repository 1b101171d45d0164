package dev.catena.internal.value;

/** A step that gives the results of a run of TinkerPop's steps. */
public interface StandIn {
    boolean yieldsElements();
}
