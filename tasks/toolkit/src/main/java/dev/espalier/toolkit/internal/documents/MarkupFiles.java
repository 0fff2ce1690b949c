package dev.espalier.toolkit.internal.documents;

import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.internal.text.Markup;
import java.util.List;
import java.util.Set;

/** Keeps XML, SGML and HTML from being read as lines or rows. */
public final class MarkupFiles {
  private MarkupFiles() {}

  /**
   * Refuses a file that declares itself, or that starts with a tag and has lines that end by
   * closing one.
   *
   * @param sample its first lines that are not blank
   */
  public static void refuse(List<Line> sample, String remedy) {
    if (sample.isEmpty()) {
      return;
    }
    String first = sample.get(0).text();
    long closing =
        sample.stream()
            .filter(line -> !line.text().strip().contains("\t"))
            .filter(line -> Markup.endsAnElement(line.text()))
            .count();
    boolean named =
        Set.of("xml", "sgm", "sgml", "html", "htm").contains(Lines.extension(sample.get(0).file()));
    if (Markup.isDeclaredBy(first)
        || (Markup.startsWithTag(first)
            && (named || (sample.size() > 1 && closing * 20 >= sample.size())))) {
      throw sample
          .get(0)
          .error("this is XML, SGML or HTML, whose tags are neither texts nor labels", remedy);
    }
  }
}
