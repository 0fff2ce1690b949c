package dev.espalier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The program in a {@link Contender}'s JVM. It answers each line of its input with some numbers.
 */
final class Timekeeper {
  private @Nullable Workload workload;

  private Timekeeper() {}

  public static void main(String[] arguments) throws IOException {
    PrintStream answers = System.out;
    // The peers print as they start.
    System.setOut(System.err);
    Timekeeper timekeeper = new Timekeeper();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = in.readLine()) != null; ) {
      answers.println(
          timekeeper
              .answer(List.of(line.split(" ", -1)))
              .mapToObj(Double::toString)
              .collect(Collectors.joining(" ")));
    }
  }

  private DoubleStream answer(List<String> words) {
    return switch (words.get(0)) {
      case "load" -> load(Side.valueOf(words.get(1)), Case.parse(words.subList(2, words.size())));
      case "time" -> DoubleStream.of(requireNonNull(workload).time(Long.parseLong(words.get(1))));
      case "peak" -> DoubleStream.of(Peak.gigaflops(Long.parseLong(words.get(1))));
      case "operations" ->
          DoubleStream.of(((EspalierWorkload) requireNonNull(workload)).usefulOperations());
      default -> throw new IllegalArgumentException(words.toString());
    };
  }

  /**
   * Each side lays its values out in its own order, so they are compared by sums that ignore it.
   */
  private DoubleStream load(Side side, Case task) {
    if (workload != null) {
      workload.close();
    }
    workload = side.workload(task);
    return workload.values().stream()
        .flatMapToDouble(
            values ->
                DoubleStream.of(
                    Arrays.stream(values).filter(value -> value > 0).sum(),
                    Arrays.stream(values).filter(value -> value < 0).sum(),
                    Arrays.stream(values).map(value -> value * value).sum()));
  }
}
