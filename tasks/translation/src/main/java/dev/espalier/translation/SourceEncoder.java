package dev.espalier.translation;

import static java.util.stream.Collectors.joining;

import dev.espalier.api.Encoder;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.TrainedModels;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.WordEmbedder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * An encoder, and what turns source sentences into its input.
 *
 * @param parser finds the trees of the sentences that come without
 */
record SourceEncoder(
    Tokenizer tokenizer, WordEmbedder words, Optional<TrainedModels.Part> parser, Encoder encoder) {
  /** Refuses a sentence that needs a tree and cannot have one. */
  void check(Sentence sentence, boolean training) {
    Encoder.Structure structure = encoder.structure();
    boolean needed =
        structure != Encoder.Structure.NONE && (training || structure != Encoder.Structure.LEARNED);
    if (needed
        && parser.isEmpty()
        && !sentence.words().isEmpty()
        && sentence.find(structure).isEmpty()) {
      throw sentence
          .origin()
          .error(
              "this model needs a tree over each source sentence, and this one is plain text",
              "give bracketed trees, or train with parser=FILE, a model for the task bracket");
    }
  }

  Sequences embed(List<Sentence> sentences, Scope scope) {
    return words.embed(parsed(sentences, scope), encoder.structure());
  }

  /** The sentences, with the parser's trees where they had none. */
  private List<Sentence> parsed(List<Sentence> sentences, Scope scope) {
    if (parser.isEmpty()) {
      return sentences;
    }
    Predicate<Sentence> plain = sentence -> sentence.find(encoder.structure()).isEmpty();
    String input = sentences.stream().filter(plain).map(SourceEncoder::flat).collect(joining("\n"));
    Iterator<Prediction> answers =
        parser.get().predict(scope, Source.ofText("the parser's input", input)).iterator();
    List<Sentence> all = new ArrayList<>();
    for (Sentence sentence : sentences) {
      all.add(plain.test(sentence) ? withTree(sentence, answers.next()) : sentence);
    }
    return all;
  }

  /** In brackets, the words reach the parser as they are, whatever its own tokeniser. */
  private static String flat(Sentence sentence) {
    Tree.Builder tree = new Tree.Builder();
    sentence.words().forEach(word -> tree.shift(""));
    return Brackets.write(sentence.words(), tree.reduce(tree.depth(), "").build());
  }

  private static Sentence withTree(Sentence sentence, Prediction answer) {
    Sentence found = Brackets.parse(answer.text(), sentence.origin()).orElseThrow();
    return new Sentence(sentence.words(), found.trees(), sentence.origin());
  }
}
