package dev.espalier.syntax;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import java.util.List;

/** Compares a tagger's answers with the true tags. */
interface TagTally {
  void add(List<String> words, List<String> gold, List<String> predicted);

  Scores scores();

  List<Exhibit> exhibits();
}
