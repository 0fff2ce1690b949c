package dev.espalier.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** A process that answers each line of its input with some numbers, and rests meanwhile. */
final class Dialogue implements AutoCloseable {
  private final Process process;
  private final PrintWriter requests;
  private final BufferedReader answers;

  Dialogue(ProcessBuilder builder) throws IOException {
    process = builder.start();
    requests = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true);
    answers = process.inputReader(StandardCharsets.UTF_8);
  }

  double[] ask(String request) {
    requests.println(request);
    return Stream.of(listen("'" + request + "'").split(" ", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  String listen(String occasion) {
    try {
      String answer = answers.readLine();
      if (answer == null) {
        throw new IllegalStateException("a side ended at " + occasion + "; its message is above");
      }
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
