package dev.espalier.simd.internal.loops;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses vector or plain loops, once for the JVM, and says why if they are plain. */
public final class VectorSupport {
  private static final Logger LOG = LoggerFactory.getLogger("dev.espalier.simd.SimdRuntime");

  /** Enough for a line of text in a model of a few million weights. Tests want none. */
  static final long COLD_MULTIPLY_ADDS = Long.getLong("espalier.simd.cold", 50_000_000);

  public static final Loops LOOPS = choose();

  private VectorSupport() {}

  private static Loops choose() {
    Optional<String> obstacle = obstacle();
    obstacle.ifPresent(why -> LOG.warn("Using plain loops, which are many times slower: {}.", why));
    if (obstacle.isPresent()) {
      return new PlainLoops();
    }
    return COLD_MULTIPLY_ADDS > 0
        ? new ColdLoops(new VectorLoops(), COLD_MULTIPLY_ADDS)
        : new VectorLoops();
  }

  /** Where the Vector API loads but is not compiled to vector instructions, it crawls. */
  private static Optional<String> obstacle() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.of(
          "to enable the Vector API, start Java with --add-modules jdk.incubator.vector");
    }
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      UnaryOperator<String> flag = name -> vm.getVMOption(name).getValue();
      if (flag.apply("UseCompiler").equals("false")
          || (flag.apply("TieredCompilation").equals("true")
              && !flag.apply("TieredStopAtLevel").equals("4"))) {
        return Optional.of("the optimising compiler is off; remove -Xint or -XX:TieredStopAtLevel");
      }
      if (flag.apply("UseFMA").equals("false")
          || Integer.parseInt(flag.apply("MaxVectorSize")) < 16) {
        return Optional.of("this processor, as the JVM sees it, has no vector multiply-add");
      }
      return Optional.empty();
    } catch (RuntimeException | LinkageError notHotSpot) {
      return Optional.of(
          "only a HotSpot JVM with the jdk.management module is known to compile vectors well");
    }
  }
}
