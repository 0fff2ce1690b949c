package dev.espalier.syntax.internal.tag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.layers.Crf;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TagSchemeTest {
  private static final Map<TagScheme, List<String>> SAME_SPANS =
      Map.of(
          TagScheme.IOB1, tags("I-a I-a I-a B-a I-b-c O I-a I-a"),
          TagScheme.IOB2, tags("B-a I-a I-a B-a B-b-c O B-a I-a"),
          TagScheme.BIOES, tags("B-a I-a E-a S-a S-b-c O B-a E-a"),
          TagScheme.IOE1, tags("I-a I-a E-a I-a I-b-c O I-a I-a"),
          TagScheme.IOE2, tags("I-a I-a E-a E-a E-b-c O I-a E-a"),
          TagScheme.BIOE, tags("B-a I-a E-a B-a B-b-c O B-a E-a"));

  private static List<String> tags(String spaced) {
    return List.of(spaced.split(" ", -1));
  }

  @Test
  void eachSchemeReadsEveryOther() {
    SAME_SPANS.forEach(
        (scheme, own) ->
            SAME_SPANS.values().forEach(other -> assertThat(scheme.rewrite(other)).isEqualTo(own)));
  }

  @Test
  void aTagThatCannotGoOnStartsASpan() {
    assertThat(TagScheme.IOB2.rewrite(tags("O I-a B-b I-a E-a E-a S-a I-a B I")))
        .isEqualTo(tags("O B-a B-b B-a I-a B-a B-a B-a B I"));
  }

  @ParameterizedTest
  @EnumSource(names = {"IOB1", "IOB2", "BIOES", "IOE1", "IOE2", "BIOE"})
  void theRulesAllowJustWhatTheSchemeWrites(TagScheme scheme) {
    List<String> every = tags("B-a I-a I-a B-a B-a O B-b I-b I-b B-b B-b O");
    List<String> known = scheme.rewrite(every).stream().distinct().toList();
    Crf.Rules rules = scheme.rules(known);
    int size = known.size();
    for (int n = 0; n < size * size * size; n++) {
      int[] path = {Crf.EDGE, n % size, n / size % size, n / size / size, Crf.EDGE};
      List<String> tags = Arrays.stream(path, 1, 4).mapToObj(known::get).toList();

      assertThat(IntStream.range(0, 4).allMatch(i -> rules.allow(path[i], path[i + 1])))
          .as("%s", tags)
          .isEqualTo(scheme.rewrite(tags).equals(tags));
    }
  }
}
