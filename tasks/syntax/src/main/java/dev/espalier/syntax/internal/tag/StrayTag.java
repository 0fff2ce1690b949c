package dev.espalier.syntax.internal.tag;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.ConllSentence;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A tag that marks no span, which is a fault if the others do. */
record StrayTag(String file, long line, String tag) {
  /** The first in a sentence. */
  static Optional<StrayTag> in(ConllSentence sentence, TagColumns columns) {
    List<String> tags = columns.gold(sentence);
    return IntStream.range(0, tags.size())
        .filter(word -> TagNotation.read(tags.get(word)).isEmpty())
        .mapToObj(
            word ->
                new StrayTag(
                    sentence.line(word).file(), sentence.line(word).number(), tags.get(word)))
        .findFirst();
  }

  /** The form in which it travels among the counts of a part of the data. */
  String symbol() {
    return tag + "\t" + line + "\t" + file;
  }

  static StrayTag of(String symbol) {
    String[] parts = symbol.split("\t", 3);
    return new StrayTag(parts[2], Long.parseLong(parts[1]), parts[0]);
  }

  BadInputException fault() {
    return BadInputException.at(
        file,
        line,
        "'" + tag + "' is not the tag of a span",
        "give O, or B-, I-, E- or S- and a type; or train with scheme=plain");
  }
}
