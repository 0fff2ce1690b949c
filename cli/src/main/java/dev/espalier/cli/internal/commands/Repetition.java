package dev.espalier.cli.internal.commands;

import dev.espalier.api.BadInputException;
import dev.espalier.core.Training;
import java.util.List;
import java.util.Optional;

/** How often each model is trained: for each of some seeds, or for each fold. */
record Repetition(boolean folds, int count) {
  private static final int MOST = 10_000;

  /** Either flag overrides both keys of the recipe. */
  static Repetition of(RunFlags flags, Recipe recipe) {
    boolean flagged = flags.seeds != null || flags.folds != null;
    Optional<String> seeds =
        flagged ? Optional.ofNullable(flags.seeds) : recipe.value("seeds", null);
    Optional<String> folds =
        flagged ? Optional.ofNullable(flags.folds) : recipe.value("folds", null);
    if (seeds.isPresent() && folds.isPresent()) {
      throw new BadInputException("both --seeds and --folds repeat the run; give only one");
    }
    return folds.isPresent()
        ? new Repetition(true, parse("--folds", folds.get(), 2))
        : new Repetition(false, parse("--seeds", seeds.orElse("1"), 1));
  }

  List<Training> runs(Training training) {
    return folds ? training.folds(count) : training.seeds(count);
  }

  /** What the progress calls a run. */
  String name(int index) {
    return (folds ? "fold " : "run ") + (index + 1) + " of " + count;
  }

  /** Which model a file holds. No score chooses it. */
  String kept() {
    if (folds) {
      return ", trained on all the folds";
    }
    return count > 1 ? ", the first seed's model" : "";
  }

  private static int parse(String flag, String text, int least) {
    int count = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (count < least || count > MOST) {
      throw new BadInputException(
          flag + " cannot be '" + text + "'; give a whole number from " + least + " to " + MOST);
    }
    return count;
  }
}
