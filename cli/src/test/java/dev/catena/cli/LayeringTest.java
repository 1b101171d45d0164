package dev.catena.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: cli, server, cypher, provider, engine, storage. */
class LayeringTest {
    private static final JavaClasses CATENA = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.catena");

    @Test
    void noLayerKnowsOneAboveIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("storage")
                .definedBy("dev.catena.storage..")
                .layer("search")
                .definedBy("dev.catena.search..")
                .layer("engine")
                .definedBy("dev.catena.engine..")
                .layer("io")
                .definedBy("dev.catena.io..")
                .layer("provider")
                .definedBy("dev.catena", "dev.catena.internal..")
                .layer("cypher")
                .definedBy("dev.catena.cypher..")
                .layer("server")
                .definedBy("dev.catena.server..")
                .layer("cluster")
                .definedBy("dev.catena.cluster..")
                .layer("cli")
                .definedBy("dev.catena.cli..")
                .whereLayer("storage")
                .mayNotAccessAnyLayer()
                .whereLayer("search")
                .mayOnlyAccessLayers("storage")
                .whereLayer("engine")
                .mayOnlyAccessLayers("storage")
                .whereLayer("provider")
                .mayOnlyAccessLayers("storage", "engine")
                .whereLayer("io")
                .mayOnlyAccessLayers("storage", "engine", "provider")
                .whereLayer("io")
                .mayOnlyBeAccessedByLayers("server", "cli")
                .whereLayer("cypher")
                .mayOnlyAccessLayers("storage", "search", "engine", "provider")
                .whereLayer("cluster")
                .mayOnlyAccessLayers("storage", "provider")
                .whereLayer("cluster")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .ensureAllClassesAreContainedInArchitecture()
                .check(CATENA);
    }

    @Test
    void noPackageIsInACircle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CATENA);
    }

    @Test
    void storageAndTheEngineKnowNothingOfTinkerPop() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.catena.storage..", "dev.catena.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.tinkerpop..")
                .check(CATENA);
    }

    @Test
    void onlyStorageTouchesItsInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.catena.storage..", "dev.catena.search..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.catena\\.storage\\.internal\\.(?!(replica|tools|kind)\\.)[a-z]+\\..*")
                .because("only the replica, tools and kind packages are there for other modules")
                .check(CATENA);
        noClasses()
                .that()
                .resideInAPackage("dev.catena.search..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "dev\\.catena\\.storage\\.internal\\.(?!(kind|io)\\.|tree\\.(\\w+Cursor|Leaves))[a-z]+\\..*")
                .because("a kind of index is given only keys and bytes")
                .check(CATENA);
    }

    @Test
    void onlyProviderOpensStoresForCypherAndTheServer() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.catena.cypher..", "dev.catena.server..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "dev\\.catena\\.storage\\.(StoreOptions|internal\\.BulkLoader|internal\\.tools\\..*|StoreTools)")
                .check(CATENA);
    }
}
