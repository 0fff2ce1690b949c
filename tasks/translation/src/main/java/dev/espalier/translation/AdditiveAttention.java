package dev.espalier.translation;

import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Coverage;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Attention;
import dev.espalier.layers.Linear;
import java.util.ArrayList;
import java.util.List;

/** The attention of Bahdanau, Cho and Bengio, steered by whatever coverage the encoder brings. */
final class AdditiveAttention {
  /**
   * What one step saw.
   *
   * @param context [drafts, annotation width]
   * @param weights [links, 1]
   * @param coverage for the next step
   */
  record Attended(Tensor context, Tensor weights, State coverage) {}

  private final Linear query;
  private final Linear key;
  private final Linear score;
  private final Coverage coverage;
  private final boolean ownTrees;

  AdditiveAttention(Parameters parameters, Encoder encoder, int width) {
    query = Linear.unbiased(parameters.child("query"), width, width, Initializer.glorot());
    key = Linear.unbiased(parameters.child("key"), encoder.width(), width, Initializer.glorot());
    score = Linear.unbiased(parameters.child("score"), width, 1, Initializer.glorot());
    coverage = encoder instanceof Coverage.Provider own ? own.coverage(width) : Coverage.none();
    ownTrees = encoder.structure() == Encoder.Structure.LEARNED;
  }

  /**
   * Every node is an annotation if the encoder has encoded them, and otherwise every word. One that
   * learns its trees encodes the given nodes only in training, so those cannot be relied on.
   */
  Annotations annotate(Sequences input, Encoding encoding) {
    boolean nodes = !ownTrees && encoding.nodes().isPresent();
    Tensor values = nodes ? encoding.nodes().orElseThrow() : encoding.tokens();
    return new Annotations(
        State.of(values, key.apply(values)),
        coverage.prepare(values),
        nodes ? input.forest().members() : input.packing().members(),
        nodes ? input.forest().trees() : List.of());
  }

  State uncovered(Annotations source) {
    return State.zeros(source.values().scope(), source.values().rows(), coverage.stateWidths());
  }

  Attended attend(Annotations source, DecoderState drafts, Tensor states) {
    Links links = drafts.links();
    Links rows = Links.single(links.sources());
    List<Tensor> inputs = new ArrayList<>();
    inputs.add(query.apply(states).gather(links.targets()));
    inputs.add(source.keys().gather(rows));
    inputs.addAll(drafts.coverage().parts());
    Tensor weights = Attention.weights(states.scope().fuse(inputs, this::scores).get(0), links);
    State covered =
        coverage.update(
            drafts.coverage(),
            source.prepared().map(part -> part.gather(rows)),
            new Coverage.Glance(links, drafts.trees(), states, weights));
    return new Attended(source.values().gather(links, weights), weights, covered);
  }

  private List<Tensor> scores(List<Tensor> in) {
    State covered = new State(in.subList(2, in.size()));
    return List.of(score.apply(tanh(coverage.steer(in.get(0).plus(in.get(1)), covered))));
  }
}
