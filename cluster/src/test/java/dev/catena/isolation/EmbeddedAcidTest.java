package dev.catena.isolation;

import dev.catena.CatenaGraph;
import java.util.List;

class EmbeddedAcidTest extends AcidSuite {
    @Override
    Deployment open() {
        return new Embedded(List.of(CatenaGraph.open()));
    }
}
