package pclust;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  /** A package may use only those after it. */
  private static final List<String> LAYERS =
      Stream.of(
              ".cli",
              ".portal",
              ".portal.web",
              ".portal.run",
              ".portal.store",
              "",
              ".answer",
              ".job",
              ".job.option",
              ".job.mcl",
              ".result.report",
              ".result.pangenome",
              ".result.evaluate",
              ".genome.align",
              ".genome.fold",
              ".genome.protein",
              ".genome.download",
              ".genome.annotation",
              ".genome.ortholog",
              ".method.mst",
              ".method.generate",
              ".method.cluster",
              ".method.checkpoint",
              ".method.refine",
              ".method.opencl",
              ".method.shingle",
              ".method.components",
              ".format.output",
              ".format.grouping",
              ".format.reader",
              ".format.input",
              ".format.edge",
              ".format.fasta",
              ".io.table",
              ".io.text",
              ".io.file",
              ".core.graph",
              ".core.store",
              ".core.comm",
              ".core.mpi",
              ".core.util")
          .map(name -> "pclust" + name)
          .toList();

  private static final JavaClasses MAIN = new ClassFileImporter().importPath("target/classes");

  @Test
  void importsPointDownTheLayers() {
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(0, i).toArray(String[]::new))
          .allowEmptyShould(true)
          .check(MAIN);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "format.output, format.input",
    "method.mst, method.shingle",
    "method.cluster, method.opencl"
  })
  void packagesWithSeparateJobsStayApart(String upper, String lower) {
    noClasses()
        .that()
        .resideInAPackage("pclust." + upper)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("pclust." + lower)
        .check(MAIN);
  }

  @Test
  void everyPackageIsALayer() {
    assertThat(
            MAIN.stream().map(JavaClass::getPackageName).filter(name -> !name.isEmpty()).distinct())
        .isNotEmpty()
        .isSubsetOf(LAYERS);
  }

  @Test
  void oneClassUsesMpi() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.MpiJarCalls.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("mpi")
        .check(MAIN);
  }

  @Test
  void bulkDataGoesThroughTheExchange() {
    assertThat(
            MAIN.stream()
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(call -> call.getName().equals("allToAllv"))
                .map(call -> call.getOriginOwner().getSimpleName())
                .filter(name -> !name.matches(".*Communicator|MpiJarCalls")))
        .containsExactly("Outbox");
  }
}
