package dev.espalier.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Shape;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public sets read as they stand, with the counts that their makers give. */
class PublicDataTest {
  @ParameterizedTest
  @CsvSource({
    "tree-label, sst/train.txt, 8544",
    "tree-label, sst/dev.txt, 1101",
    "tree-label, sst/test.txt, 2210",
    "parse, ud-english-ewt/en_ewt-ud-train.conllu, 12544",
    "parse, ud-english-ewt/en_ewt-ud-dev.conllu, 2001",
    "parse, ud-english-ewt/en_ewt-ud-test.conllu, 2077",
    "parse, ud-english-atis/en_atis-ud-train.conllu, 4274",
    "parse, ud-english-atis/en_atis-ud-dev.conllu, 572",
    "parse, ud-english-atis/en_atis-ud-test.conllu, 586",
    "parse, ud-hungarian-szeged/hu_szeged-ud-train.conllu, 910",
    "parse, ud-hungarian-szeged/hu_szeged-ud-dev.conllu, 441",
    "parse, ud-hungarian-szeged/hu_szeged-ud-test.conllu, 449",
    "parse, ud-greek-gdt/el_gdt-ud-train.conllu, 1662",
    "parse, ud-greek-gdt/el_gdt-ud-dev.conllu, 403",
    "parse, ud-greek-gdt/el_gdt-ud-test.conllu, 456",
    "parse, ud-afrikaans-afribooms/af_afribooms-ud-train.conllu, 1315",
    "parse, ud-afrikaans-afribooms/af_afribooms-ud-dev.conllu, 194",
    "parse, ud-afrikaans-afribooms/af_afribooms-ud-test.conllu, 425",
    "parse, ud-marathi-ufal/mr_ufal-ud-train.conllu, 373",
    "parse, ud-marathi-ufal/mr_ufal-ud-dev.conllu, 46",
    "parse, ud-marathi-ufal/mr_ufal-ud-test.conllu, 47",
    "parse, ud-latin-perseus/la_perseus-ud-train.conllu, 1334",
    "parse, ud-latin-perseus/la_perseus-ud-test.conllu, 939",
    "multi-label, goemotions/train.tsv, 43410",
    "multi-label, goemotions/dev.tsv, 5426",
    "multi-label, goemotions/test.tsv, 5427",
    "classify, trec/TREC.train, 5452",
    "classify, trec/TREC.test, 500",
    "classify, trec/TREC.train.all, 5452",
    "classify, trec/TREC.test.all, 500",
    "classify, mr/rt-polarity.all, 10662",
    "classify, subj/subj.all, 10000",
    "classify, cr/custrev.all, 3775",
    "classify, mpqa/mpqa.all, 10606",
    "pair, sick/SICK_train.txt, 4500",
    "pair, sick/SICK_trial.txt, 500",
    "pair, sick/SICK_test_annotated.txt, 4927",
    "pair, snli/snli_1.0_train_1024.jsonl, 1022",
    "pair, snli/snli_1.0_dev.jsonl, 9842",
    "pair, snli/snli_1.0_test.jsonl, 9824",
    "classify, listops/test_d20s.tsv, 10000",
    "classify, listops/test_d20a.tsv, 10000",
    "classify, listops/test_d20.tsv, 10000",
    "classify, listops/test_d14.tsv, 10000",
    "classify, listops/test_d8.tsv, 10000",
    "pair, logic/train*, 211702",
    "pair, logic/test*, 37367",
    "tag, conll2000/train.txt, 8936",
    "tag, conll2000/test.txt, 2012",
    "tag, wnut17/wnut17train.conll, 3394",
    "tag, wnut17/emerging.dev.conll, 1009",
    "tag, wnut17/emerging.test.annotated, 1287",
    "tag, conll2003/eng.train, 14041",
    "tag, conll2003/eng.testa, 3250",
    "tag, conll2003/eng.testb, 3453",
    "bracket, ptb-sample/*.mrg, 3914",
    "bracket, gum-const/train/*, 3707",
    "bracket, gum-const/dev/*, 438",
    "bracket, gum-const/test/*, 491",
    "regress, regression/kin8nm.arff, 8192",
    "regress, regression/puma8NH.arff, 8192",
    "regress, regression/puma32H.arff, 8192",
    "regress, regression/bank8FM.arff, 8192",
    "regress, regression/bank32nh.arff, 8192",
    "regress, regression/elevators.arff, 16599",
    "regress, regression/stock.arff, 950",
    "anomaly, alcoa/AA.csv, 13144",
    "anomaly, occupancy/datatraining.txt, 8143",
    "anomaly, occupancy/datatest.txt, 2665",
    "anomaly, occupancy/datatest2.txt, 9752",
    "anomaly, nab/data/*/*.csv, 365558",
    "classify, mnist/t10k-images-idx3-ubyte, 10000"
  })
  void examples(String task, String pattern, long count) throws IOException {
    long sum = 0;
    for (Source file : files(pattern)) {
      sum += count(task, file, Task.Purpose.LABELLED, Map.of());
    }
    assertThat(sum).isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource({
    "multi30k/train.??, 29000", "multi30k/val.??, 1014", "multi30k/test_2016_flickr.??, 1000",
    "multi30k/train.lc.norm.tok.??, 29000", "multi30k/val.lc.norm.tok.??, 1014",
        "multi30k/test_2016_flickr.lc.norm.tok.??, 1000",
    "tanaka-enja/train.??, 50000", "tanaka-enja/dev.??, 500", "tanaka-enja/test.??, 500"
  })
  void parallelText(String pattern, long count) throws IOException {
    assertThat(count("translate", Source.of(files(pattern)), Task.Purpose.LABELLED, Map.of()))
        .isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource({"train, 4500", "dev, 500", "test, 4927"})
  void parsedPairs(String split, long count) {
    Source folder = Source.of(SharedData.path("data/sick-parsed/" + split));
    assertThat(count("pair", folder, Task.Purpose.LABELLED, Map.of("target", "score")))
        .isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource({
    "mr/*.pos, 5331",
    "mr/*.neg, 5331",
    "subj/*.subjective, 5000",
    "subj/*.objective, 5000",
    "cr/*.pos, 2407",
    "cr/*.neg, 1368",
    "mpqa/*.pos, 3312",
    "mpqa/*.neg, 7294"
  })
  void textsToPredict(String pattern, long count) throws IOException {
    assertThat(count("classify", files(pattern).get(0), Task.Purpose.UNLABELLED, Map.of()))
        .isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource({
    "ptb-lm/ptb.train.txt, word, 929589", "ptb-lm/ptb.valid.txt, word, 73760",
        "ptb-lm/ptb.test.txt, word, 82430",
    "wikitext-2/wiki.train.tokens, word, 2088628", "wikitext-2/wiki.valid.tokens, word, 217646",
        "wikitext-2/wiki.test.tokens, word, 245569",
    "tiny-shakespeare/input.txt, character, 1115394"
  })
  void runningText(String pattern, String unit, long tokens) throws IOException {
    Source file = files(pattern).get(0);
    Preparation tables =
        withTask(
            "language-model",
            Map.of("unit", unit),
            task -> task.prepare(task.read(file, Task.Purpose.LABELLED).toList()));
    assertThat(tables.table("token-counts").stream().mapToLong(Long::parseLong).sum())
        .isEqualTo(tokens);
  }

  private static List<Source> files(String pattern) throws IOException {
    Path root = SharedData.path("data").toRealPath();
    PathMatcher wanted = root.getFileSystem().getPathMatcher("glob:" + pattern + "{,.gz}");
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(file -> wanted.matches(root.relativize(file)))
          .sorted()
          .map(Source::of)
          .toList();
    }
  }

  private static long count(
      String name, Source source, Task.Purpose purpose, Map<String, String> settings) {
    return withTask(
        name,
        settings,
        task -> {
          try (Stream<Object> examples = task.read(source, purpose)) {
            return examples.count();
          }
        });
  }

  @SuppressWarnings("unchecked") // The task alone makes and takes its examples.
  private static <R> R withTask(
      String name, Map<String, String> settings, Function<Task<Object>, R> use) {
    try (Harness<Task<Object>> harness =
        Harness.simd(
            parameters ->
                (Task<Object>)
                    Installed.components("", parameters, settings)
                        .create(Task.class, name, "", new Shape(1, 1)))) {
      return use.apply(harness.model());
    }
  }
}
