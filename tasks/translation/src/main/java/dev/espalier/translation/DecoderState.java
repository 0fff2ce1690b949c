package dev.espalier.translation;

import dev.espalier.api.Links;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The drafts of translations under way, of which several may have one source.
 *
 * @param links from each draft to its source's annotations
 * @param trees each draft's source tree, or none
 * @param state the decoder's, with a row for each draft
 * @param coverage with a row for each link
 */
record DecoderState(Links links, List<Tree> trees, State state, State coverage) {
  /** Copies of the given drafts, in that order. */
  DecoderState select(int[] chosen) {
    IntStream.Builder owners = IntStream.builder();
    IntStream.Builder originals = IntStream.builder();
    for (int draft = 0; draft < chosen.length; draft++) {
      for (int link = links.start(chosen[draft]); link < links.start(chosen[draft] + 1); link++) {
        owners.add(draft);
        originals.add(link);
      }
    }
    int[] kept = originals.build().toArray();
    return new DecoderState(
        Links.pairs(
            owners.build().toArray(),
            Arrays.stream(kept).map(links::source).toArray(),
            chosen.length),
        trees.isEmpty() ? trees : Arrays.stream(chosen).mapToObj(trees::get).toList(),
        state.map(part -> part.gather(chosen)),
        coverage.map(part -> part.gather(kept)));
  }

  /** Copies the values out, for the scope of a later step. */
  Function<Scope, DecoderState> snapshot() {
    Function<Scope, State> stateCopy = state.snapshot();
    Function<Scope, State> coverageCopy = coverage.snapshot();
    return scope ->
        new DecoderState(links, trees, stateCopy.apply(scope), coverageCopy.apply(scope));
  }
}
