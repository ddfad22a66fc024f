package dev.fissure.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** Holds the direction of dependencies. It lives here because the command is the one module that sees the others. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.fissure");

    private static final String[] KERNELS = {"dev.fissure.internal.kernel..", "dev.fissure.internal.simd.."};
    private static final String[] INDEX = {"dev.fissure.index..", "dev.fissure.internal.index.."};
    private static final String[] TABLES = {"dev.fissure.table..", "dev.fissure.internal.table.."};
    private static final String[] FILES = {"dev.fissure.io..", "dev.fissure.internal.io.."};
    private static final String[] SQL = {
        "dev.fissure.jdbc..", "dev.fissure.internal.jdbc..", "dev.fissure.internal.sql.."
    };

    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("basics")
                .definedBy(
                        "dev.fissure.internal.key..",
                        "dev.fissure.internal.text..",
                        "dev.fissure.internal.concurrent..")
                .layer("kernels")
                .definedBy(KERNELS)
                .layer("stores")
                .definedBy("dev.fissure.internal.store..")
                .layer("strategies")
                .definedBy("dev.fissure.internal.strategy..")
                .layer("index")
                .definedBy(INDEX)
                .layer("engine")
                .definedBy("dev.fissure.internal.engine..")
                .layer("tables")
                .definedBy(TABLES)
                .layer("files")
                .definedBy(FILES)
                .layer("sql")
                .definedBy(SQL)
                .layer("lab")
                .definedBy("dev.fissure.internal.lab..")
                .layer("explore")
                .definedBy("dev.fissure.internal.explore..")
                .layer("command")
                .definedBy("dev.fissure.cli..", "dev.fissure.internal.cli..")
                .whereLayer("basics")
                .mayNotAccessAnyLayer()
                .whereLayer("kernels")
                .mayOnlyAccessLayers("basics")
                .whereLayer("stores")
                .mayOnlyAccessLayers("basics", "kernels")
                .whereLayer("strategies")
                .mayOnlyAccessLayers("basics", "kernels", "stores")
                .whereLayer("index")
                .mayOnlyAccessLayers("basics", "kernels", "stores", "strategies")
                .whereLayer("engine")
                .mayOnlyAccessLayers("basics", "kernels")
                .whereLayer("tables")
                .mayOnlyAccessLayers("basics", "kernels", "stores", "index", "engine")
                .whereLayer("files")
                .mayOnlyAccessLayers("basics", "kernels", "stores", "index", "tables")
                .whereLayer("sql")
                .mayOnlyAccessLayers("basics", "kernels", "index", "engine", "tables", "files")
                .whereLayer("lab")
                .mayOnlyAccessLayers("basics", "kernels", "stores", "strategies", "index")
                .whereLayer("explore")
                .mayOnlyAccessLayers("tables", "sql")
                .whereLayer("command")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "jdk.incubator.vector.., dev.fissure.internal.simd..",
        "dev.hardwood.., dev.fissure.internal.io.parquet..",
        "org.apache.calcite.., dev.fissure.internal.[sql|jdbc]..",
        "com.sun.net.httpserver.., dev.fissure.internal.explore",
        "com.google.gson.., dev.fissure.internal.explore..",
        "org.jline.., dev.fissure..cli..",
        "picocli.., dev.fissure..cli.."
    })
    void eachLibraryStaysInOnePlace(String library, String place) {
        noClasses()
                .that()
                .resideOutsideOfPackage(place)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sql", "engine"})
    void noPackageOfThesePartsHasAnArrowBackUp(String part) {
        slices().matching("dev.fissure.internal." + part + ".(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("dev.fissure.internal." + part + ".*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.fissure.internal." + part)
                .check(CLASSES);
    }

    @Test
    void publicTypesAreInternalOrInAPackageOfTheApi() {
        classes()
                .that()
                .arePublic()
                .should()
                .resideInAnyPackage(
                        "..internal..", "dev.fissure.index", "dev.fissure.table", "dev.fissure.io", "dev.fissure.jdbc")
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({"core, ''", "simd, core", "io, core", "sql, core io", "lab, core", "explore, sql", "spark, core"})
    void aModuleNeedsOnlyTheModulesBelowIt(String module, String allowed) throws Exception {
        Document pom = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(Path.of("..", module, "pom.xml").toFile());
        // Outside libraries count only for core, which may have none.
        String ours = module.equals("core") ? "" : "[groupId = 'dev.fissure']";
        NodeList needed = (NodeList) XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "/project/dependencies/dependency[not(scope = 'test')]" + ours + "/artifactId",
                        pom,
                        XPathConstants.NODESET);
        for (int at = 0; at < needed.getLength(); at++) {
            assertThat(needed.item(at).getTextContent().replace("fissure-", "")).isIn(List.of(allowed.split(" ", -1)));
        }
    }
}
