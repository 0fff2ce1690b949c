package dev.espalier.toolkit.internal.documents;

import dev.espalier.formats.Sentence;
import dev.espalier.formats.internal.text.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the texts of a source that are empty or have markup, and warns if many are. */
public final class TextFaults {
  private static final Logger log = LoggerFactory.getLogger(TextFaults.class);

  private long texts;
  private long empty;
  private long marked;

  private TextFaults() {}

  /** The same examples. The warnings come when the stream closes. */
  public static <E> Stream<E> watching(Stream<E> examples, String file) {
    TextFaults faults = new TextFaults();
    return examples
        .map(faults::count)
        .onClose(() -> faults.warnings().forEach(each -> log.warn("{}: {}", file, each)));
  }

  private <E> E count(E example) {
    if (example instanceof Document document) {
      for (Sentence text : document.texts()) {
        String joined = String.join("", text.words());
        texts++;
        empty += joined.isEmpty() ? 1 : 0;
        marked += Markup.firstIn(joined).isPresent() ? 1 : 0;
      }
    }
    return example;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (empty * 10 > texts) {
      warnings.add(empty + " of the " + texts + " texts are empty; is their column the right one?");
    }
    if (marked * 100 > texts) {
      warnings.add(
          marked
              + " of the "
              + texts
              + " texts have HTML or XML tags, which are read as words;"
              + " remove them unless they are meant");
    }
    return warnings;
  }
}
