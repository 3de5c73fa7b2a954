package org.cedent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package may use only those of a lower layer, so methods cannot use each other. */
  private static final Map<String, Integer> LAYERS =
      Map.ofEntries(
          entry("numerics", 0),
          entry("files", 1),
          entry("claims", 2),
          entry("learning", 2),
          entry("treaty", 3),
          entry("surplus", 4),
          entry("ruin", 4),
          entry("control", 5),
          entry("neural", 6),
          entry("hjb", 6),
          entry("gradient", 6),
          entry("generative", 6),
          entry("rl", 6),
          entry("search", 6),
          entry("report", 7),
          entry("study", 8));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.cedent");

  @Test
  void dependenciesPointDownOnly() {
    assertThat(CLASSES.stream().map(ArchitectureTest::topPackage).distinct())
        .containsExactlyInAnyOrderElementsOf(LAYERS.keySet());
    LAYERS.forEach(
        (name, layer) -> {
          List<String> forbidden =
              LAYERS.keySet().stream()
                  .filter(other -> !other.equals(name) && LAYERS.get(other) >= layer)
                  .map(other -> "org.cedent." + other + "..")
                  .toList();
          noClasses()
              .that()
              .resideInAPackage("org.cedent." + name + "..")
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(forbidden.toArray(String[]::new))
              .check(CLASSES);
        });
  }

  private static String topPackage(JavaClass type) {
    return type.getPackageName().split("\\.")[2];
  }
}
