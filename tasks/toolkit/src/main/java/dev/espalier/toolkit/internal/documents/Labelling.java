package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.Components;
import dev.espalier.api.FeatureModel;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Preparation;
import dev.espalier.layers.Linear;
import dev.espalier.toolkit.internal.heads.Head;
import dev.espalier.toolkit.internal.heads.LabelHead;
import dev.espalier.toolkit.internal.ngrams.NaiveBayes;
import dev.espalier.toolkit.internal.ngrams.TfIdf;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Prepares and builds a network that scores labels for a text, whether the user chose an encoder or
 * a model of n-grams.
 */
public final class Labelling {
  private static final String NGRAMS = "ngrams";

  private final Parameters parameters;
  private final Components components;
  private final TextOptions options;

  public Labelling(Parameters parameters, Components components, TextOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
  }

  /** The chosen model, if it is one of features. To create it declares nothing. */
  private Optional<FeatureModel> features() {
    Shape shape = new Shape(options.words().embedding(), options.hidden());
    return Optional.of(components.model())
        .filter(name -> components.offers(FeatureModel.class, name))
        .map(name -> components.create(FeatureModel.class, name, NGRAMS, shape));
  }

  public Counts count(List<Document> part) {
    Counts words = TextEncoder.count(part);
    if (features().isEmpty()) {
      return words;
    }
    boolean lowercase = options.words().lowercase();
    return words.plus(
        TfIdf.count(
            part.stream()
                .map(each -> NGramScores.spelled(each.words().toList(), lowercase))
                .toList()));
  }

  /** Returns the tables that {@link #network} needs, with the given ones. */
  public Preparation prepare(Counts total, Map<String, List<String>> others) {
    Map<String, List<String>> tables = new HashMap<>(others);
    if (features().isPresent()) {
      tables.putAll(TfIdf.prepare(total));
    }
    return TextEncoder.prepare(total, options, tables);
  }

  /** Lets an earlier model's words grow, and keeps the weighting of its n-grams. */
  public Preparation extend(Preparation earlier, Preparation fresh) {
    Preparation grown = fresh.growing(earlier, Handover.WORDS);
    return features().isPresent() ? grown.keeping(earlier, TfIdf.TABLE) : grown;
  }

  /** The components, with the chosen model's partner in its place if it has one. */
  public Components encoders() {
    return features()
        .flatMap(FeatureModel::partner)
        .<Components>map(partner -> new WithModel(components, partner))
        .orElse(components);
  }

  /**
   * Builds the network.
   *
   * @param bias what an encoder's score for each label starts at
   * @param head is given the layer that turns the rows that it gets into a score for each label
   */
  public DocumentNetwork network(
      Preparation preparation, double bias, Function<UnaryOperator<Tensor>, Head> head) {
    int labels = LabelHead.labels(preparation);
    UnaryOperator<Tensor> same = UnaryOperator.identity();
    Supplier<BlendedScores.Partner> encoder = () -> encoder(preparation, labels, bias);
    Optional<FeatureModel> chosen = features();
    if (chosen.isEmpty()) {
      BlendedScores.Partner alone = encoder.get();
      return new DocumentNetwork(alone.encoder(), same, head.apply(alone.output()::apply));
    }
    FeatureModel model = chosen.get();
    Head answering = head.apply(same);
    TfIdf weighting = new TfIdf(preparation);
    // Among more labels, naive Bayes favours the rare ones and does harm.
    boolean eitherOr = model.partner().isPresent() && answering instanceof LabelHead && labels == 2;
    NGramScores ngrams =
        new NGramScores(
            parameters,
            weighting,
            model.declare(weighting.features(), labels),
            eitherOr
                ? Optional.of(new NaiveBayes(parameters.child("bayes"), weighting.features()))
                : Optional.empty(),
            options.words().lowercase());
    TextModel blended =
        new BlendedScores(parameters, ngrams, model.partner().map(name -> encoder.get()));
    return new DocumentNetwork(blended, same, answering);
  }

  private BlendedScores.Partner encoder(Preparation preparation, int labels, double bias) {
    TextEncoder encoder = new TextEncoder(parameters, encoders(), options, preparation);
    return new BlendedScores.Partner(
        encoder,
        Linear.of(parameters.child("output"), encoder.width(), labels, Initializer.glorot(), bias));
  }
}
