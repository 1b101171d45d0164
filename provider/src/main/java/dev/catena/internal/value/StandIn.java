package dev.catena.internal.value;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;

/** A step that gives the results of a run of TinkerPop's steps. */
public interface StandIn {
    List<Step<?, ?>> replacedSteps();
}
