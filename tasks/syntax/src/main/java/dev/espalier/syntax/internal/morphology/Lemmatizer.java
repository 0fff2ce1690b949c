package dev.espalier.syntax.internal.morphology;

import static dev.espalier.api.Tensors.crossEntropy;

import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.ConllSentence;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Vocabulary;
import dev.espalier.syntax.internal.analysis.Word;
import dev.espalier.syntax.internal.rewrite.Casing;
import dev.espalier.syntax.internal.rewrite.RewriteChoice;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Looks a word up with its tag if training left no doubt of its lemma, and else rewrites it. */
final class Lemmatizer {
  static final String REWRITES = "lemma-rewrites";
  static final String DICTIONARY = "lemmas";

  private static final List<Casing> CASINGS = List.of(Casing.values());

  private final RewriteChoice rewrites;
  private final Linear casing;
  private final Map<String, String> dictionary = new HashMap<>();

  Lemmatizer(Parameters parameters, int width, Preparation preparation) {
    rewrites = new RewriteChoice(parameters, width, preparation.table(REWRITES));
    casing = Linear.of(parameters.child("casing"), width, CASINGS.size());
    for (String entry : preparation.table(DICTIONARY)) {
      int end = entry.lastIndexOf('\t');
      dictionary.put(entry.substring(0, end), entry.substring(end + 1));
    }
  }

  /** The table of rewrites is empty if the treebank has no lemmas. */
  static Map<String, List<String>> prepare(List<Word> all) {
    List<Word> words = all.stream().filter(Lemmatizer::hasLemma).toList();
    Map<String, Set<String>> lemmas = new TreeMap<>();
    words.forEach(
        word ->
            lemmas
                .computeIfAbsent(key(word.form(), word.upos()), key -> new HashSet<>())
                .add(word.lemma()));
    Map<String, Long> counts =
        Vocabulary.count(words.stream().map(word -> RewriteChoice.name(word.form(), word.lemma())));
    List<String> unchanged = words.isEmpty() ? List.of() : List.of(RewriteChoice.name("", ""));
    return Map.of(
        REWRITES,
        Vocabulary.commonest(unchanged, counts, 2, Integer.MAX_VALUE).symbols(),
        DICTIONARY,
        lemmas.entrySet().stream()
            .filter(entry -> entry.getValue().size() == 1)
            .map(entry -> entry.getKey() + '\t' + entry.getValue().iterator().next())
            .toList());
  }

  /** The [1, 1] sum over the words that have a lemma. */
  Tensor loss(Tensor input, List<Word> all) {
    int[] rows = IntStream.range(0, all.size()).filter(row -> hasLemma(all.get(row))).toArray();
    if (rows.length == 0) {
      return input.scope().filled(1, 1, 0);
    }
    List<Word> words = Arrays.stream(rows).mapToObj(all::get).toList();
    Tensor known = rows.length == all.size() ? input : input.gather(rows);
    return rewrites
        .loss(
            known,
            words.stream().map(Word::form).toList(),
            words.stream().map(Word::lemma).toList())
        .plus(
            crossEntropy(
                    casing.apply(known), words.stream().mapToInt(Lemmatizer::casingOf).toArray())
                .sum());
  }

  List<String> lemmas(Tensor input, List<String> forms, List<String> tags) {
    List<String> lower = rewrites.apply(input, forms);
    int[] casings = casing.apply(input).argmax();
    return IntStream.range(0, forms.size())
        .mapToObj(
            i -> {
              String known = dictionary.get(key(forms.get(i), tags.get(i)));
              String guess = CASINGS.get(casings[i]).apply(lower.get(i), forms.get(i)).strip();
              return known != null ? known : guess.isEmpty() ? forms.get(i) : guess;
            })
        .toList();
  }

  private static boolean hasLemma(Word word) {
    return !word.lemma().equals(ConllSentence.NONE);
  }

  private static int casingOf(Word word) {
    String lower = RewriteChoice.lower(word.lemma());
    return IntStream.range(0, CASINGS.size())
        .filter(i -> CASINGS.get(i).apply(lower, word.form()).equals(word.lemma()))
        .findFirst()
        .orElse(CASINGS.indexOf(Casing.ORIGINAL));
  }

  private static String key(String form, String tag) {
    return form + '\t' + tag;
  }
}
