package dev.espalier.text.internal.languagemodel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Packing;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.text.Samples;
import dev.espalier.text.internal.languagemodel.LanguageModelOptions.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LexiconTest {
  private static LanguageModelTask task(Unit unit) {
    return new LanguageModelTask(
        null, null, Samples.options(LanguageModelOptions.class, Map.of("unit", unit)));
  }

  private static List<Passage> read(Unit unit, Source source) {
    return Samples.read(task(unit), source, Task.Purpose.LABELLED);
  }

  @ParameterizedTest
  @EnumSource(Unit.class)
  void writesBackTheTextThatItRead(Unit unit) {
    String text = "Well, (naïve) 𝔘 ok! ".repeat(40).strip() + "\n\nThe end.\n";
    List<Passage> passages = read(unit, Source.ofText("text", text));
    Lexicon lexicon = new Lexicon(task(unit).prepare(passages));
    String written =
        Arrays.stream(lexicon.ids(passages))
            .mapToObj(lexicon.vocabulary()::symbol)
            .map(lexicon.segmentation().writer(""))
            .collect(Collectors.joining());
    assertThat(passages).hasSizeGreaterThan(3).allMatch(passage -> passage.text().length() < 220);
    assertThat(written).isEqualTo(text);
  }

  @Test
  void windowsPredictEveryTokenOnceAndContinueEachOther() {
    for (int size : new int[] {1, 2, 7, 63, 257}) {
      for (int length : new int[] {1, 5, 35}) {
        BpttWindows windows =
            new BpttWindows(IntStream.range(0, size).toArray(), size / 2, 4, length);
        List<Integer> predicted = new ArrayList<>();
        int[] last = null;
        for (int i = 0; i < windows.count(); i++) {
          int[] inputs = windows.inputs(i);
          int[] targets = windows.targets(i);
          Packing packing = windows.packing(i);
          assertThat(Arrays.stream(inputs).map(id -> (id + 1) % size).toArray()).isEqualTo(targets);
          if (last != null) {
            assertThat(pick(inputs, packing.firstRows())).isEqualTo(last);
          }
          last = pick(targets, packing.lastRows());
          Arrays.stream(targets).forEach(predicted::add);
        }
        assertThat(predicted).hasSize(size).doesNotHaveDuplicates();
      }
    }
  }

  private static int[] pick(int[] ids, int[] rows) {
    return Arrays.stream(rows).map(row -> ids[row]).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "ptb-lm/ptb.train.txt.gz, WORD, 929589, 10000",
    "ptb-lm/ptb.test.txt.gz, WORD, 82430,",
    "wikitext-2/wiki.valid.tokens.gz, WORD, 217646,",
    "tiny-shakespeare/input.txt.gz, CHARACTER, 1115394, 66"
  })
  void countsPublicTextsAsTheirMakersDo(String file, Unit unit, int tokens, Integer types) {
    List<Passage> passages = read(unit, Samples.shared(file));
    Lexicon lexicon = new Lexicon(task(unit).prepare(passages));
    assertThat(lexicon.ids(passages).length).isEqualTo(tokens);
    if (types != null) {
      assertThat(lexicon.vocabulary().size()).isEqualTo(types);
    }
  }
}
