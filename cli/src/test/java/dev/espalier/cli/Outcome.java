package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.cli.internal.console.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** What a command did when it ran in this process. */
public record Outcome(int status, String out, String err) {
  /** Runs a line of words, in which each {@code ?} stands for the next value. */
  public static Outcome of(String line, Object... values) {
    return reading("", line, values);
  }

  public static Outcome reading(String input, String line, Object... values) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int status =
        Main.run(Console.of(in, out, err, false), words(line, values).toArray(String[]::new));
    return new Outcome(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  static List<String> words(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    return Pattern.compile(" ")
        .splitAsStream(line)
        .map(word -> word.equals("?") ? next.next().toString() : word)
        .toList();
  }

  /** Standard output, provided that the command succeeded. */
  public String result() {
    assertThat(status).as(err).isZero();
    return out;
  }

  public void assertRefused(String message) {
    assertThat(err).hasLineCount(1).startsWith("espalier: ").contains(message);
    assertThat(status).isEqualTo(2);
    assertThat(out).isEmpty();
  }
}
