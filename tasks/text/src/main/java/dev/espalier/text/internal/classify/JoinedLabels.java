package dev.espalier.text.internal.classify;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices classes that are really lists of labels, such as "art,law" beside "art" and "law". */
final class JoinedLabels {
  private static final Logger log = LoggerFactory.getLogger(JoinedLabels.class);
  private static final Pattern BETWEEN = Pattern.compile("\\s*[,;|]\\s*|\\s+");

  private JoinedLabels() {}

  static void warn(Set<String> labels) {
    List<String> joined = among(labels);
    if (!joined.isEmpty()) {
      log.warn(
          "{} of the {} labels are lists of others, such as '{}', and each is a class of its own;"
              + " to give a text several labels, use --task multi-label",
          joined.size(),
          labels.size(),
          joined.get(0));
    }
  }

  static List<String> among(Set<String> labels) {
    return labels.stream()
        .filter(label -> BETWEEN.matcher(label).find())
        .filter(label -> BETWEEN.splitAsStream(label).allMatch(labels::contains))
        .sorted()
        .toList();
  }
}
