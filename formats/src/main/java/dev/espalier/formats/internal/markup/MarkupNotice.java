package dev.espalier.formats.internal.markup;

import dev.espalier.formats.Line;
import dev.espalier.formats.internal.text.Markup;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns of markup in lines that are taken as they are, since a user may well mean it. */
public final class MarkupNotice {
  private static final Logger log = LoggerFactory.getLogger(MarkupNotice.class);

  private static final String LABEL = "__label__";

  private long lines;
  private long marked;
  private String first = "";
  private boolean opens;

  private MarkupNotice() {}

  /** The same items. The warning comes when the stream closes. */
  public static <E> Stream<E> watching(Stream<E> items, Function<E, Line> text) {
    MarkupNotice notice = new MarkupNotice();
    return items
        .map(
            item -> {
              notice.count(text.apply(item));
              return item;
            })
        .onClose(notice::report);
  }

  private void count(Line line) {
    lines++;
    String found = markup(line.text());
    if (!found.isEmpty() && marked++ == 0) {
      first = line.file() + ":" + line.number() + ": '" + found + "'";
      opens = lines == 1 && line.text().startsWith(found);
    }
  }

  private static String markup(String text) {
    return text.startsWith(LABEL) ? LABEL : Markup.firstIn(text).orElse("");
  }

  private void report() {
    if (opens || marked * 100 > lines) {
      log.warn(
          "{} is markup, as in {} of {} lines, and is learned and scored as text;"
              + " remove it, or give --format lines if that is meant",
          first,
          marked,
          lines);
    }
  }
}
