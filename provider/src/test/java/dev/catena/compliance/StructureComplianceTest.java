package dev.catena.compliance;

import dev.catena.CatenaGraph;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.structure.StructureStandardSuite;
import org.junit.runner.RunWith;

@RunWith(StructureStandardSuite.class)
@GraphProviderClass(provider = CatenaGraphProvider.class, graph = CatenaGraph.class)
public class StructureComplianceTest {}
