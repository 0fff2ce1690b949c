package dev.espalier.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static dev.espalier.architecture.Packages.API;
import static dev.espalier.architecture.Packages.BRIDGES;
import static dev.espalier.architecture.Packages.CLI;
import static dev.espalier.architecture.Packages.CORE;
import static dev.espalier.architecture.Packages.ESPALIER;
import static dev.espalier.architecture.Packages.FORMATS;
import static dev.espalier.architecture.Packages.LAYERS;
import static dev.espalier.architecture.Packages.PAPERS;
import static dev.espalier.architecture.Packages.PRETRAINED;
import static dev.espalier.architecture.Packages.RUNTIMES;
import static dev.espalier.architecture.Packages.TASKS;
import static dev.espalier.architecture.Packages.TESTKIT;
import static dev.espalier.architecture.Packages.under;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.CompositeArchRule;
import dev.espalier.api.Cell;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parser;
import java.io.FileDescriptor;
import java.io.ObjectInput;
import java.io.ObjectOutput;

/** What all main code must obey. {@link ViolationsTest} shows each rule failing. */
enum Rule {
  EVERY_CLASS_IS_IN_A_KNOWN_PART,
  API_SEES_ONLY_ANNOTATIONS,
  LAYERS_SEE_ONLY_THE_API,
  PRETRAINED_NETWORKS_SEE_ONLY_THE_API_AND_LAYERS,
  PAPERS_SEE_ONLY_WHAT_MODELS_SHARE,
  PAPERS_DO_NOT_SEE_EACH_OTHER,
  FORMATS_KNOW_NO_TASK,
  TASKS_KNOW_NO_MODEL,
  TASKS_SEE_NO_ENGINE_OR_BRIDGE,
  RUNTIMES_KNOW_NO_MODEL_OR_TASK,
  CORE_KNOWS_NO_MODEL_OR_TASK,
  CORE_AND_RUNTIMES_NAME_NO_MODEL_OR_TASK,
  LIBRARIES_STAY_IN_THEIR_MODULES,
  PACKAGES_USE_ONLY_LOWER_TIERS,
  NO_CYCLES,
  EVERY_OPTION_IS_READ,
  NO_MUTABLE_STATIC_STATE,
  NO_JAVA_SERIALISATION,
  ONLY_THE_COMMAND_LINE_PRINTS;

  void check(JavaClasses code) {
    definition().allowEmptyShould(true).check(code);
  }

  private ArchRule definition() {
    return switch (this) {
      case EVERY_CLASS_IS_IN_A_KNOWN_PART ->
          noClasses()
              .should(
                  be(
                      not(
                          API.or(LAYERS)
                              .or(CORE)
                              .or(RUNTIMES)
                              .or(PRETRAINED)
                              .or(PAPERS)
                              .or(TASKS)
                              .or(FORMATS)
                              .or(BRIDGES)
                              .or(TESTKIT)
                              .or(CLI))))
              .because("the other rules go by the packages listed in Packages");
      case API_SEES_ONLY_ANNOTATIONS -> forbid(API, not(API.or(basics())));
      case LAYERS_SEE_ONLY_THE_API -> forbid(LAYERS, not(LAYERS.or(API).or(basics())));
      case PRETRAINED_NETWORKS_SEE_ONLY_THE_API_AND_LAYERS ->
          forbid(PRETRAINED, ESPALIER.and(not(API.or(LAYERS).or(PRETRAINED))));
      case PAPERS_SEE_ONLY_WHAT_MODELS_SHARE ->
          forbid(PAPERS, ESPALIER.and(not(API.or(LAYERS).or(PRETRAINED).or(PAPERS))));
      case PAPERS_DO_NOT_SEE_EACH_OTHER ->
          slices()
              .matching("dev.espalier.(*).(*)..")
              .should()
              .notDependOnEachOther()
              .ignoreDependency(not(PAPERS), alwaysTrue())
              .ignoreDependency(alwaysTrue(), not(PAPERS))
              .because("a model gets another by name, through Components");
      case FORMATS_KNOW_NO_TASK -> forbid(FORMATS, ESPALIER.and(not(API.or(LAYERS).or(FORMATS))));
      case TASKS_KNOW_NO_MODEL -> forbid(TASKS.or(FORMATS).or(BRIDGES), models());
      case TASKS_SEE_NO_ENGINE_OR_BRIDGE -> forbid(TASKS, CORE.or(RUNTIMES).or(BRIDGES));
      case RUNTIMES_KNOW_NO_MODEL_OR_TASK ->
          forbid(
              RUNTIMES,
              ESPALIER
                  .and(not(API.or(RUNTIMES)))
                  .or(under("api.task"))
                  .or(belongToAnyOf(Cell.class, Composer.class, Encoder.class, Parser.class)));
      case CORE_KNOWS_NO_MODEL_OR_TASK ->
          forbid(CORE, ESPALIER.and(not(API.or(LAYERS).or(CORE))).or(models()));
      case CORE_AND_RUNTIMES_NAME_NO_MODEL_OR_TASK ->
          classes().that(CORE.or(RUNTIMES)).should(new NameNoComponent());
      case LIBRARIES_STAY_IN_THEIR_MODULES ->
          CompositeArchRule.of(confine("org.nd4j..", "nd4j"))
              .and(confine("jdk.incubator.vector..", "simd"))
              .and(confine("com.sun.jna..", "cuda"))
              .and(confine("org.apache.spark..", "spark"))
              .and(confine("picocli..", "cli"));
      case PACKAGES_USE_ONLY_LOWER_TIERS ->
          CompositeArchRule.of(
              Tiers.ALL.stream()
                  .map(tiers -> classes().that(tiers.module()).should(tiers).allowEmptyShould(true))
                  .toList());
      case NO_CYCLES ->
          slices()
              .matching("dev.espalier.(**)")
              .should()
              .beFreeOfCycles()
              .ignoreDependency(alwaysTrue(), Tiers.RELEASED_VALUES);
      // Spark, without which its bridge cannot be loaded, is not on this class path.
      case EVERY_OPTION_IS_READ ->
          classes().that(not(under("spark"))).should(new ReadEveryOption());
      case NO_MUTABLE_STATIC_STATE -> classes().should(new KeepNoStaticState());
      case NO_JAVA_SERIALISATION ->
          forbid(ESPALIER, assignableTo(ObjectInput.class).or(assignableTo(ObjectOutput.class)));
      case ONLY_THE_COMMAND_LINE_PRINTS ->
          noClasses()
              .that(not(CLI))
              .should()
              .accessField(System.class, "out")
              .orShould()
              .accessField(System.class, "err")
              .orShould()
              .accessField(FileDescriptor.class, "out")
              .orShould()
              .accessField(FileDescriptor.class, "err")
              .orShould()
              .callMethod(System.class, "console")
              .orShould()
              .accessTargetWhere(
                  describe(
                      "it prints a stack trace",
                      access -> access.getName().equals("printStackTrace")));
    };
  }

  private static ArchRule forbid(
      DescribedPredicate<JavaClass> users, DescribedPredicate<JavaClass> used) {
    return noClasses().that(users).should().dependOnClassesThat(used);
  }

  private static ArchRule confine(String library, String module) {
    return forbid(not(under(module)), resideInAnyPackage(library));
  }

  private static DescribedPredicate<JavaClass> basics() {
    return resideInAnyPackage("java..", "org.jspecify..", "jakarta.inject..")
        .or(describe("are primitive", type -> type.getBaseComponentType().isPrimitive()));
  }

  /** The classic cells' equations are models too, though they lie among the layers. */
  private static DescribedPredicate<JavaClass> models() {
    return PAPERS.or(LAYERS.and(assignableTo(Cell.class)));
  }
}
