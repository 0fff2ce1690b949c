package dev.espalier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/** A JVM that times one side on request, and rests meanwhile. */
final class Contender implements AutoCloseable {
  private final Process process;
  private final PrintWriter requests;
  private final BufferedReader answers;

  Contender(Jvm jvm) throws IOException {
    process = jvm.running(Timekeeper.class).start();
    requests = new PrintWriter(process.outputWriter(UTF_8), true);
    answers = process.inputReader(UTF_8);
  }

  /** Sets a case up, and returns sums of its outputs and of its input's gradient. */
  double[] load(Side side, Case task) {
    return ask("load " + side + " " + task.words());
  }

  /** The mean milliseconds of a pass, over a window of at least this length. */
  double time(int millis) {
    return ask("time " + millis)[0];
  }

  double peakGigaflops(int millis) {
    return ask("peak " + millis)[0];
  }

  double usefulOperations() {
    return ask("operations")[0];
  }

  private double[] ask(String request) {
    requests.println(request);
    try {
      String answer = answers.readLine();
      if (answer == null) {
        throw new IllegalStateException("the JVM ended at '" + request + "'; its message is above");
      }
      return Stream.of(answer.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
