package dev.espalier.formats;

import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Leaves examples out, but never in silence. */
public final class Omissions {
  private static final Logger log = LoggerFactory.getLogger(Omissions.class);

  private long seen;
  private long omitted;

  private Omissions() {}

  /**
   * Filters examples, and gives the count when the stream closes.
   *
   * @param which completes "left out 3 of 10 examples", as "with a neutral root" does
   */
  public static <E> Stream<E> without(
      Stream<E> examples, Predicate<E> unwanted, String file, String which) {
    Omissions count = new Omissions();
    return examples
        .filter(example -> count.keeps(!unwanted.test(example)))
        .onClose(() -> count.report(file, which));
  }

  private boolean keeps(boolean wanted) {
    seen++;
    omitted += wanted ? 0 : 1;
    return wanted;
  }

  private void report(String file, String which) {
    if (omitted > 0) {
      log.warn("{}: left out {} of {} examples {}", file, omitted, seen, which);
    }
  }
}
