package dev.espalier.pytorch;

import dev.espalier.api.BadInputException;
import dev.espalier.api.WeightFiles;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.core.Blueprint;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a model of the safetensors state dict of an {@code nn.RNN}, {@code nn.GRU}, {@code nn.LSTM}
 * or {@code sru.SRU}. With a vocabulary, the file must also hold an embedding table and a linear
 * head, and the task is {@code classify}. Without one, the task is {@code encode}.
 *
 * <pre>{@code
 * try (Model model = PyTorchImport.of(stateDict).vocabulary(Source.of(words)).load(espalier)) {
 *   model.save(file);
 * }
 * }</pre>
 */
public final class PyTorchImport {
  private static final Logger log = LoggerFactory.getLogger(PyTorchImport.class);
  private static final String BIDIRECTIONAL = "bidirectional";

  private final Path file;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private @Nullable Source vocabulary;
  private List<String> labels = List.of();

  private PyTorchImport(Path file) {
    this.file = file;
  }

  public static PyTorchImport of(Path stateDict) {
    return new PyTorchImport(stateDict);
  }

  /** The token of each row of the embedding table: one a line or, if the name ends so, as JSON. */
  public PyTorchImport vocabulary(Source tokens) {
    vocabulary = tokens;
    return this;
  }

  /** The name of each output of the head. By default they are numbered from 0. */
  public PyTorchImport labels(List<String> names) {
    labels = List.copyOf(names);
    return this;
  }

  /**
   * Sets what a state dict does not record, such as {@code pooling} or an SRU's {@code
   * bidirectional}.
   */
  public PyTorchImport set(String key, Object value) {
    settings.put(key, value.toString());
    return this;
  }

  /**
   * Returns the model, for the caller to close.
   *
   * @throws BadInputException if the file holds anything that the model would not use
   */
  public Model load(Espalier espalier) {
    if (vocabulary == null && !labels.isEmpty()) {
      throw new BadInputException("labels go with a vocabulary; give both or neither");
    }
    StateDict dict = new StateDict(file);
    Stack stack = Stack.take(dict, bidirectional());
    Map<String, WeightFiles.Array> weights = new HashMap<>();
    stack.weights().forEach((path, block) -> weights.put("encoder." + path, block));
    Map<String, String> all = new HashMap<>(stack.options());
    all.put("hidden", String.valueOf(stack.hidden()));
    all.put("layers", String.valueOf(stack.layers()));
    all.put(BIDIRECTIONAL, String.valueOf(stack.directions() == 2));
    log.info("{}: {} with {} inputs and {}", file, stack.cell(), stack.input(), new TreeMap<>(all));

    Preparation preparation = EncodeTask.preparation(stack.input());
    if (vocabulary != null) {
      Classifier classifier = new Classifier(dict, stack, vocabulary, labels);
      weights.putAll(classifier.weights());
      preparation = classifier.preparation();
      all.putAll(unlessSet(classifier.guesses()));
    }
    if (stack.cell().equals("rnn")) {
      all.putAll(unlessSet(Map.of("activation", "tanh")));
    }
    requireAllTaken(dict);
    all.putAll(settings);
    String task = vocabulary == null ? "encode" : "classify";
    return espalier.assemble(new Blueprint(file, task, stack.cell(), all, preparation, weights));
  }

  private Optional<Boolean> bidirectional() {
    return setting(BIDIRECTIONAL).map(value -> Boolean.parseBoolean(value.strip()));
  }

  private Optional<String> setting(String option) {
    return settings.entrySet().stream()
        .filter(entry -> ("." + entry.getKey()).endsWith("." + option))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private Map<String, String> unlessSet(Map<String, String> guesses) {
    Map<String, String> open = new TreeMap<>(guesses);
    open.keySet().removeIf(option -> setting(option).isPresent());
    if (!open.isEmpty()) {
      log.info("assuming {}, which a state dict does not record", open);
    }
    return open;
  }

  private void requireAllTaken(StateDict dict) {
    if (!dict.names().isEmpty()) {
      throw dict.error(
          "the model has no place for " + dict.names(),
          vocabulary == null
              ? "give a vocabulary if they are an embedding table and a linear head, or save the recurrent module alone"
              : "import a network without them");
    }
  }
}
