package dev.espalier.cli.internal.console;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;

/**
 * Standard error for the log, which says nothing twice: {@code compare} reads each file many times.
 */
public final class Notices extends PrintStream {
  private static final int REMEMBERED = 1000;

  private final Set<String> said = new HashSet<>();

  public Notices(OutputStream err) {
    super(err, true, StandardCharsets.UTF_8);
  }

  @Override
  public synchronized void println(String line) {
    if (said.size() < REMEMBERED ? said.add(line) : !said.contains(line)) {
      super.println(line);
    }
  }
}
