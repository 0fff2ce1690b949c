package dev.espalier.syntax;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.ConllReader;
import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Spaces;
import dev.espalier.syntax.internal.analysis.Token;
import dev.espalier.syntax.internal.analysis.Treebank;
import dev.espalier.syntax.internal.evaluation.SharedTaskTally;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Scores any system's CoNLL-U against the gold file, as the CoNLL 2018 shared task does. */
public final class TreebankScores {
  private static final int QUOTED = 30;

  private TreebankScores() {}

  /**
   * The two may split the text differently. Each metric is an F1.
   *
   * @throws BadInputException if they are not of the same text
   */
  public static Scores of(Source gold, Source system) {
    SharedTaskTally tally = new SharedTaskTally();
    try (Stream<ConllSentence> truth = ConllReader.read(gold, Task.Purpose.LABELLED);
        Stream<ConllSentence> found = ConllReader.read(system, Task.Purpose.LABELLED)) {
      Reading left = new Reading(gold, truth.iterator());
      Reading right = new Reading(system, found.iterator());
      // The side that is behind reads on, and a stretch is scored once both end a sentence
      // together.
      while (left.unmatched.isEmpty() ? left.readOn() : right.readOn()) {
        match(left, right);
        if (left.unmatched.isEmpty() && right.unmatched.isEmpty()) {
          tally.add(left.stretch, right.stretch);
          left.stretch.clear();
          right.stretch.clear();
        }
      }
      if (!left.unmatched.isEmpty() || !right.unmatched.isEmpty() || right.readOn()) {
        throw differing(left, right);
      }
    }
    if (tally.scores().count() == 0) {
      throw BadInputException.in(gold.name(), "there are no sentences", "give a CoNLL-U file");
    }
    return tally.scores();
  }

  private static void match(Reading gold, Reading system) {
    int common = Math.min(gold.unmatched.length(), system.unmatched.length());
    int same = 0;
    while (same < common && gold.unmatched.charAt(same) == system.unmatched.charAt(same)) {
      same++;
    }
    gold.unmatched = gold.unmatched.substring(same);
    system.unmatched = system.unmatched.substring(same);
    if (same < common) {
      throw differing(gold, system);
    }
  }

  private static BadInputException differing(Reading gold, Reading system) {
    return BadInputException.at(
        system.source.name(),
        system.line,
        "the text %s, where that of %s:%s %s"
            .formatted(system.ahead(), gold.source.name(), gold.line, gold.ahead()),
        "score two analyses of the same text");
  }

  private static final class Reading {
    final Source source;
    final Iterator<ConllSentence> sentences;
    final List<Analysis> stretch = new ArrayList<>();
    String unmatched = "";
    long line = 1;

    Reading(Source source, Iterator<ConllSentence> sentences) {
      this.source = source;
      this.sentences = sentences;
    }

    boolean readOn() {
      if (!sentences.hasNext()) {
        return false;
      }
      ConllSentence sentence = sentences.next();
      Analysis analysis = Treebank.checked(sentence);
      stretch.add(analysis);
      line = sentence.line(0).number();
      unmatched =
          Spaces.removed(analysis.tokens().stream().map(Token::form).collect(Collectors.joining()));
      return true;
    }

    String ahead() {
      return unmatched.isEmpty()
          ? "ends"
          : "goes on '" + unmatched.substring(0, Math.min(QUOTED, unmatched.length())) + "'";
    }
  }
}
