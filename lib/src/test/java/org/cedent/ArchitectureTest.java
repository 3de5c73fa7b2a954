package org.cedent;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Solver;
import org.cedent.study.internal.decision.Recommendation;
import org.cedent.study.internal.decision.Recommender;
import org.cedent.study.internal.decision.SolvedScenario;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.internal.contracts.NetLoss;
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

  @Test
  void noInternalPackageHasMoreThanTwentyFiles() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      Map<Path, Long> sizes =
          files
              .filter(
                  file -> file.toString().endsWith(".java") && file.toString().contains("internal"))
              .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
      assertThat(sizes)
          .isNotEmpty()
          .allSatisfy((folder, size) -> assertThat(size).as("%s", folder).isLessThanOrEqualTo(20));
    }
  }

  @Test
  void noPublicTypeOrMemberShowsAnInternalType() {
    List<String> signatures = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      if (isVisible(type) && !type.getPackageName().contains(".internal")) {
        Class<?> reflected = type.reflect();
        Stream.of(reflected.getMethods())
            .forEach(method -> signatures.add(method.toGenericString()));
        Stream.of(reflected.getConstructors())
            .forEach(maker -> signatures.add(maker.toGenericString()));
        Stream.of(reflected.getFields()).forEach(field -> signatures.add(field.toGenericString()));
        signatures.add(reflected + " extends " + reflected.getGenericSuperclass());
        signatures.add(reflected + " implements " + List.of(reflected.getGenericInterfaces()));
      }
    }
    assertThat(signatures).isNotEmpty().noneMatch(signature -> signature.contains(".internal."));
  }

  @Test
  void wordingIsHandedResultsAndSolvesNothing() {
    noClasses()
        .that()
        .resideInAPackage("org.cedent.study.internal.wording")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "org.cedent.search..",
                    "org.cedent.hjb..",
                    "org.cedent.gradient..",
                    "..judge..",
                    "..lowering..")
                .or(assignableTo(Solver.class))
                .or(equivalentTo(Judge.class))
                .or(equivalentTo(SolvedScenario.class))
                .or(equivalentTo(Recommender.class))
                .or(equivalentTo(Recommendation.class)))
        .check(CLASSES);
  }

  @Test
  void decisionsKnowNothingOfTablesAndCharts() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..internal.decision", "..internal.scenario", "..internal.history", "..internal.policy")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.cedent.report..", "..internal.wording", "org.cedent.study")
        .check(CLASSES);
  }

  @Test
  void theJudgeUsesNoSolversGrid() {
    noClasses()
        .that()
        .resideInAPackage("org.cedent.control.internal.judge")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("..lowering..", "..induction..", "..internal.quotes..")
                .or(equivalentTo(PeriodLoss.class))
                .or(equivalentTo(NetLoss.class)))
        .check(CLASSES);
  }

  @Test
  void theJudgeAsksNoContractForANetLaw() {
    Set<String> netLaws = Set.of("retained", "retainedParts", "logMoment", "netLoss", "netLaw");
    List<String> calls =
        CLASSES.stream()
            .filter(type -> type.getPackageName().endsWith(".judge"))
            .flatMap(type -> type.getMethodCallsFromSelf().stream())
            .filter(call -> call.getTargetOwner().getPackageName().contains(".treaty"))
            .filter(call -> netLaws.contains(call.getName()))
            .map(call -> call.getTarget().getFullName())
            .toList();
    assertThat(calls).containsOnly("org.cedent.treaty.ClaimContract.retained(double)");
  }

  @Test
  void fewPlacesAskWhatKindAContractAnOfferOrAGoalIs() {
    List<InstanceofCheck> tests =
        CLASSES.stream()
            .flatMap(type -> type.getInstanceofChecks().stream())
            .filter(
                test ->
                    Stream.of(Contract.class, Offer.class, Goal.class)
                        .anyMatch(test.getRawType()::isAssignableTo))
            .filter(test -> !test.getOwner().getName().equals("equals"))
            .toList();
    assertThat(tests).hasSizeBetween(1, 30);
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }

  private static String topPackage(JavaClass type) {
    return type.getPackageName().split("\\.")[2];
  }
}
