package dev.catena.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: cli, server, cypher, provider, storage. */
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
                .whereLayer("provider")
                .mayOnlyAccessLayers("storage")
                .whereLayer("cypher")
                .mayOnlyAccessLayers("storage", "provider")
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
    void storageKnowsNothingOfTinkerPop() {
        noClasses()
                .that()
                .resideInAPackage("dev.catena.storage..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.tinkerpop..")
                .check(CATENA);
    }

    @Test
    void onlyStorageTouchesItsInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.catena.storage..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.catena\\.storage\\.internal\\.(?!replica\\.)[a-z]+\\..*")
                .because("the replica package alone is there for the cluster module")
                .check(CATENA);
    }

    @Test
    void onlyProviderOpensStoresForCypherAndTheServer() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.catena.cypher..", "dev.catena.server..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.catena\\.storage\\.(StoreOptions|internal\\.BulkLoader|StoreTools)")
                .check(CATENA);
    }
}
