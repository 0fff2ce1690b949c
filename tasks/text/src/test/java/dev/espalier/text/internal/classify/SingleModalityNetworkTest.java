package dev.espalier.text.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.heads.Labelled;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SingleModalityNetworkTest {
  /** A default method that a wrapper inherits would silently stand in for the wrapped one. */
  @Test
  void overridesEveryMethodThatItWraps() {
    Class<?> network = SingleModalityNetwork.class;
    List<Class<?>> wrappers = new ArrayList<>(List.of(network.getDeclaredClasses()));
    wrappers.add(network);
    assertThat(wrappers).hasSizeGreaterThan(1);
    wrappers.forEach(wrapper -> assertThat(wrapper.getMethods()).noneMatch(Method::isDefault));
  }

  @Test
  void passesOnTheCalibrationAndTheOverview() {
    Map<Tensor, double[]> values = new HashMap<>();
    List<Exhibit> overview = List.of(new Exhibit.Confusion("seen", Map.of()));
    Network<Document> inner =
        new Network<>() {
          @Override
          public List<Batch> batches(List<Document> examples, Batching batching) {
            return List.of();
          }

          @Override
          public Map<Tensor, double[]> calibrate(List<Document> training, int epochs) {
            return values;
          }

          @Override
          public List<Exhibit> overview(List<Document> training) {
            return overview;
          }

          @Override
          public Scorer<Document> scorer() {
            throw new UnsupportedOperationException();
          }

          @Override
          public List<Prediction> predict(List<Document> batch) {
            return List.of();
          }
        };
    Network<Labelled> wrapper = new SingleModalityNetwork<>(Document.class, inner, () -> null);
    assertThat(wrapper.calibrate(List.of(), 0)).isSameAs(values);
    assertThat(wrapper.overview(List.of())).isSameAs(overview);
  }
}
