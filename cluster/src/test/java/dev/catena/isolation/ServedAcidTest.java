package dev.catena.isolation;

import dev.catena.CatenaGraph;

class ServedAcidTest extends AcidSuite {
    @Override
    Deployment open() {
        return new Served(CatenaGraph.open());
    }
}
