package dev.espalier.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import java.util.stream.Stream;

/** The parts of Espalier, by package, so that a new module falls under the rules of its kind. */
final class Packages {
  static final DescribedPredicate<JavaClass> ESPALIER = resideInAnyPackage("dev.espalier..");
  static final DescribedPredicate<JavaClass> API = under("api");
  static final DescribedPredicate<JavaClass> LAYERS = under("layers");
  static final DescribedPredicate<JavaClass> PRETRAINED = under("pretrained");
  static final DescribedPredicate<JavaClass> CORE = under("core");
  static final DescribedPredicate<JavaClass> RUNTIMES = under("simd", "nd4j", "cuda");
  static final DescribedPredicate<JavaClass> PAPERS = under("cells.*", "trees.*", "parsers.*");
  static final DescribedPredicate<JavaClass> TASKS =
      under("toolkit", "text", "syntax", "translation", "series", "forecast", "anomaly");
  static final DescribedPredicate<JavaClass> FORMATS = under("formats");
  static final DescribedPredicate<JavaClass> BRIDGES = under("pytorch", "spark");
  static final DescribedPredicate<JavaClass> TESTKIT = under("testkit");
  static final DescribedPredicate<JavaClass> CLI = under("cli");

  private Packages() {}

  /** The given packages of {@code dev.espalier}, and those below them. */
  static DescribedPredicate<JavaClass> under(String... names) {
    return resideInAnyPackage(
        Stream.of(names).map(name -> "dev.espalier." + name + "..").toArray(String[]::new));
  }
}
