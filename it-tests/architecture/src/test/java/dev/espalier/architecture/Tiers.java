package dev.espalier.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.List;
import java.util.Set;

/**
 * The direction between the packages of one module. Its tiers are listed from the top, and a
 * package may use only those in lower tiers. "." is the module's own package.
 */
final class Tiers extends ArchCondition<JavaClass> {
  static final List<Tiers> ALL =
      List.of(
          new Tiers(
              "core",
              ".",
              "training",
              "distillation",
              "inference transfer",
              "model data",
              "store wiring optimizers engine.update",
              "io engine.run repeats",
              "engine.compile engine.trace engine.memory",
              "engine.graph"),
          new Tiers(
              "formats",
              "series",
              "columns markup",
              ".",
              "tagged",
              "conll",
              "table trees vectors svg prose",
              "io",
              "text",
              "lucene.analysis.standard"),
          new Tiers("toolkit", ".", "documents", "heads", "encoding folders ngrams scoring tokens"),
          new Tiers(
              "text", ".", "classify multilabel pair languagemodel embed generators", "images"),
          new Tiers(
              "syntax",
              ".",
              "tag parse annotate bracket treelabel",
              "segment morphology evaluation",
              "embedding phrases analysis rewrite"),
          new Tiers("parsers.g2g", ".", "network", "input", "transitions"),
          new Tiers("simd", ".", "workers", "fusion products", "loops memory threads"),
          new Tiers("cuda", ".", "launch", "kernels", "memory", "driver"),
          new Tiers("cli", ".", "commands", "report", "training", "console"),
          new Tiers("testkit", ".", "results runtimes", "fixtures"));

  /**
   * Plain values that were released in a top package, where they must stay. Any tier may use them.
   */
  private static final Set<String> VALUES =
      Set.of("core.DivergenceException", "core.ModelInfo", "core.Review", "core.TrainingListener");

  static final DescribedPredicate<JavaClass> RELEASED_VALUES =
      DescribedPredicate.describe(
          "are released values",
          type -> VALUES.contains(type.getName().replaceAll("^dev\\.espalier\\.|\\$.*", "")));

  private final String root;
  private final List<String> tiers;

  private Tiers(String module, String... tiers) {
    super("use only packages in lower tiers of " + module);
    this.root = "dev.espalier." + module;
    this.tiers = List.of(tiers);
  }

  DescribedPredicate<JavaClass> module() {
    return resideInAnyPackage(root + "..");
  }

  @Override
  public void check(JavaClass user, ConditionEvents events) {
    if (tier(user) < 0 && !user.getSimpleName().equals("package-info")) {
      events.add(SimpleConditionEvent.violated(user, "the package of " + user + " is in no tier"));
    }
    for (var dependency : user.getDirectDependenciesFromSelf()) {
      JavaClass used = dependency.getTargetClass().getBaseComponentType();
      boolean crosses = module().test(used) && !used.getPackageName().equals(user.getPackageName());
      if (crosses && tier(used) <= tier(user) && !RELEASED_VALUES.test(used)) {
        events.add(SimpleConditionEvent.violated(user, dependency.getDescription()));
      }
    }
  }

  private int tier(JavaClass type) {
    String below = type.getPackageName().substring(root.length());
    String name = below.isEmpty() ? "." : below.replaceFirst("^(\\.internal)?\\.", "");
    for (int tier = 0; tier < tiers.size(); tier++) {
      if (List.of(tiers.get(tier).split(" ")).contains(name)) {
        return tier;
      }
    }
    return -1;
  }
}
