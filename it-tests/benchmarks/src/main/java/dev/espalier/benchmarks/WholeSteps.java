package dev.espalier.benchmarks;

import com.google.inject.Guice;
import com.google.inject.Key;
import com.sun.management.ThreadMXBean;
import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.EspalierModule;
import dev.espalier.core.Training;
import dev.espalier.core.TrainingListener;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Times each step of a recipe, and right after it that step's matrix products by themselves. */
final class WholeSteps implements TrainingListener {
  private static final long WARM_UP_NANOS = 14_000_000_000L;
  private static final long END_NANOS = 20_000_000_000L;

  private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private final List<Runnable> products = new ArrayList<>();
  private final List<Long> allocations = new ArrayList<>();
  private final long start = System.nanoTime();
  private long stepStart;
  private long allocatedBefore;
  private int steps;
  private long stepNanos;
  private long productNanos;

  private WholeSteps() {}

  /** Takes the checkout. */
  public static void main(String[] arguments) throws IOException {
    Report.heading(
        "Whole training steps",
        "Recipe",
        "Model",
        "Step, ms",
        "Its products, ms",
        "Ratio",
        "Median heap allocated, MB");
    Path examples = Path.of(arguments[0], "examples");
    new WholeSteps().report(examples.resolve("ptb.yaml"), "lstm");
    new WholeSteps().report(examples.resolve("trec.yaml"), "sru");
    new WholeSteps().report(examples.resolve("trec.yaml"), "lstm");
    new WholeSteps().report(examples.resolve("sst.yaml"), "tree-lstm");
  }

  private void report(Path file, String model) throws IOException {
    Map<?, ?> recipe =
        (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(Files.readString(file));
    String data =
        String.valueOf(recipe.get("train"))
            .replace("${data}", Inputs.data().orElseThrow().toString());
    Training training =
        espalier().train(String.valueOf(recipe.get("task")), model).on(Source.of(Path.of(data)));
    if (recipe.get("set") instanceof Map<?, ?> options) {
      options.forEach((key, value) -> training.set(key.toString(), value));
    }
    training
        .set("train.epochs", 1000)
        .set("train.patience", 0)
        .listener(this)
        .cancelWhen(() -> System.nanoTime() - start > END_NANOS);
    try {
      training.run().close();
    } catch (CancellationException asPlanned) {
      Report.row(
          "`" + file.getFileName() + "`",
          "`" + model + "`",
          stepNanos / 1e6 / steps,
          productNanos / 1e6 / steps,
          (double) stepNanos / productNanos,
          // A mean would count the garbage of a fused loop that is still being rehearsed.
          allocations.stream().sorted().toList().get(steps / 2) / 1e6);
    }
  }

  private Espalier espalier() {
    Plugin metered =
        () -> List.of(Component.of("metered", MeteredRuntime.class, "Notes products."));
    return Guice.createInjector(
            new EspalierModule(Espalier.builder().plugin(metered).runtime("metered")),
            binder -> binder.bind(new Key<List<Runnable>>() {}).toInstance(products))
        .getInstance(Espalier.class);
  }

  @Override
  public void stepped(Progress progress) {
    long stepEnd = System.nanoTime();
    // An epoch's first step follows the scoring of the last.
    if (progress.step() > 1 && stepEnd - start > WARM_UP_NANOS) {
      steps++;
      stepNanos += stepEnd - stepStart;
      allocations.add(allocated() - allocatedBefore);
      long replay = System.nanoTime();
      products.forEach(Runnable::run);
      productNanos += System.nanoTime() - replay;
    }
    products.clear();
    allocatedBefore = allocated();
    stepStart = System.nanoTime();
  }

  private long allocated() {
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
        .filter(each -> each > 0)
        .sum();
  }
}
