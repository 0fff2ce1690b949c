package dev.espalier.parsers.easyfirst;

import dev.espalier.api.Packing;
import dev.espalier.api.RowStore;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Parses a batch, with one attachment in every unfinished sentence at each step. Only the windows
 * that hold a changed subtree are scored again.
 */
final class Search {
  /** Chooses what a sentence does next. */
  @FunctionalInterface
  interface Policy {
    Action choose(int sentence, Agenda agenda);
  }

  /** A word of a sentence. As a pair, it stands for the word and the pending one before it. */
  private record Word(int sentence, int index) {}

  private record Move(int sentence, Action action) {}

  private final Subtrees subtrees;
  private final WindowScorer scorer;
  private final Packing packing;
  private final List<Agenda> agendas = new ArrayList<>();
  private final RowStore terms;

  /** By row of the batch: the word's subtree as it now stands, and the first of its terms. */
  private final Subtree[] current;

  private final int[] firstTerms;

  Search(Subtrees subtrees, WindowScorer scorer, Packing packing) {
    this.subtrees = subtrees;
    this.scorer = scorer;
    this.packing = packing;
    current = subtrees.leaves().toArray(Subtree[]::new);
    firstTerms = new int[current.length];
    terms = subtrees.scope().store(2 * current.length * scorer.places(), scorer.termWidth());
    for (int sentence = 0; sentence < packing.sequences(); sentence++) {
      agendas.add(new Agenda(packing.length(sentence)));
    }
  }

  /** Returns the finished sentences. */
  List<Pending> run(Policy policy) {
    project(IntStream.range(0, current.length).boxed().toList());
    List<Word> pairs = new ArrayList<>();
    for (int sentence = 0; sentence < agendas.size(); sentence++) {
      addPairs(sentence, IntStream.range(0, packing.length(sentence)).toArray(), pairs);
    }
    while (!pairs.isEmpty()) {
      score(pairs);
      pairs = encode(advance(policy));
    }
    return agendas.stream().map(Agenda::pending).toList();
  }

  /** Makes an attachment in each sentence, and returns those that change a subtree. */
  private List<Move> advance(Policy policy) {
    List<Move> moves = new ArrayList<>();
    for (int sentence = 0; sentence < agendas.size(); sentence++) {
      Agenda agenda = agendas.get(sentence);
      if (agenda.pending().size() > 0) {
        Action action = policy.choose(sentence, agenda);
        agenda.pending().attach(action.head(), action.modifier(), action.relation());
        if (action.head() != Pending.OUTSIDE) {
          moves.add(new Move(sentence, action));
        }
      }
    }
    return moves;
  }

  /** Grows the subtree of each head, and returns the pairs that have one of them in view. */
  private List<Word> encode(List<Move> moves) {
    if (moves.isEmpty()) {
      return List.of();
    }
    for (Side side : Side.values()) {
      grow(side, moves.stream().filter(move -> move.action.side() == side).toList());
    }
    List<Integer> heads = new ArrayList<>();
    List<Word> pairs = new ArrayList<>();
    for (Move move : moves) {
      heads.add(row(move.sentence, move.action.head()));
      int[] near = pending(move.sentence).around(move.action.head(), scorer.places() / 2);
      addPairs(move.sentence, Arrays.copyOfRange(near, 1, near.length), pairs);
    }
    project(heads);
    return pairs;
  }

  private void grow(Side side, List<Move> moves) {
    if (moves.isEmpty()) {
      return;
    }
    List<Subtree> heads = new ArrayList<>();
    List<Subtree> modifiers = new ArrayList<>();
    int[] relations = new int[moves.size()];
    for (Move move : moves) {
      relations[heads.size()] = move.action.relation();
      heads.add(current[row(move.sentence, move.action.head())]);
      modifiers.add(current[row(move.sentence, move.action.modifier())]);
    }
    List<Subtree> grown = subtrees.attach(side, heads, modifiers, relations);
    for (int i = 0; i < moves.size(); i++) {
      current[row(moves.get(i).sentence, moves.get(i).action.head())] = grown.get(i);
    }
  }

  /** The first word forms a pair, with the outside, only once it is alone. */
  private void addPairs(int sentence, int[] words, List<Word> pairs) {
    Pending pending = pending(sentence);
    for (int word : words) {
      if (word != Pending.OUTSIDE && (word != pending.first() || pending.size() == 1)) {
        pairs.add(new Word(sentence, word));
      }
    }
  }

  private void project(List<Integer> rows) {
    Tensor vectors = subtrees.vectors(rows.stream().map(row -> current[row]).toList());
    int first = terms.add(scorer.terms(vectors));
    for (int i = 0; i < rows.size(); i++) {
      firstTerms[rows.get(i)] = first + i * scorer.places();
    }
  }

  private void score(List<Word> pairs) {
    int places = scorer.places();
    int[] termRows = new int[pairs.size() * places];
    Subtree[][] views = new Subtree[pairs.size()][places];
    for (int i = 0; i < pairs.size(); i++) {
      Word pair = pairs.get(i);
      int[] words = pending(pair.sentence).around(pair.index, places / 2);
      for (int place = 0; place < places; place++) {
        int row = row(pair.sentence, words[place]);
        termRows[i * places + place] = firstTerms[row] + place;
        views[i][place] = current[row];
      }
    }
    double[] scores = scorer.scoreTerms(terms.gather(termRows)).values();
    int width = 2 * scorer.relations();
    for (int i = 0; i < pairs.size(); i++) {
      double[] own = Arrays.copyOfRange(scores, i * width, (i + 1) * width);
      Word pair = pairs.get(i);
      agendas.get(pair.sentence).update(pair.index, new Window(Arrays.asList(views[i]), own));
    }
  }

  private Pending pending(int sentence) {
    return agendas.get(sentence).pending();
  }

  /** The padding follows the last sentence. */
  private int row(int sentence, int word) {
    return word == Pending.OUTSIDE ? packing.rows() : packing.start(sentence) + word;
  }
}
