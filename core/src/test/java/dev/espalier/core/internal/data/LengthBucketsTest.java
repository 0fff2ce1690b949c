package dev.espalier.core.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LengthBucketsTest {
  @Test
  void usesEachExampleOnceBesideOthersOfItsLength() {
    List<Integer> examples = IntStream.range(0, 1003).boxed().toList();
    List<List<Integer>> batches = new ArrayList<>();
    Function<List<Integer>, Tensor> record =
        batch -> {
          batches.add(batch);
          return null;
        };
    for (Batch batch :
        new LengthBuckets(10, new SplittableRandom(1))
            .shuffled(examples, length -> length, record)) {
      assertThat(batch.loss().get()).isNull();
      assertThat(batches.get(batches.size() - 1)).hasSize(batch.size());
    }
    assertThat(batches).hasSize(101);
    assertThat(batches.stream().flatMap(List::stream).sorted()).containsExactlyElementsOf(examples);
    double spread =
        batches.stream()
            .mapToInt(batch -> Collections.max(batch) - Collections.min(batch))
            .average()
            .orElseThrow();
    assertThat(spread).isLessThan(100);
  }
}
