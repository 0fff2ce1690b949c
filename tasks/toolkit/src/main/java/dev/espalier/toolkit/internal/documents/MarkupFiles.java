package dev.espalier.toolkit.internal.documents;

import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Keeps XML, SGML and HTML from being read as lines or rows. */
public final class MarkupFiles {
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html[ >])");
  private static final Pattern TAG = Pattern.compile("\\s*+<[A-Za-z!][^<>]*+>");
  private static final Pattern END = Pattern.compile("(</[\\w:.-]++>|/>)\\s*+$");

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
            .filter(line -> END.matcher(line.text()).find())
            .count();
    boolean named =
        Set.of("xml", "sgm", "sgml", "html", "htm").contains(Lines.extension(sample.get(0).file()));
    if (DECLARATION.matcher(first).lookingAt()
        || (TAG.matcher(first).lookingAt()
            && (named || (sample.size() > 1 && closing * 20 >= sample.size())))) {
      throw sample
          .get(0)
          .error("this is XML, SGML or HTML, whose tags are neither texts nor labels", remedy);
    }
  }
}
