package dev.espalier.cells.linear;

import dev.espalier.api.FeatureModel;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import jakarta.inject.Inject;
import java.util.Optional;

/** The linear model with an encoder beside it. They err on different examples. */
record Hybrid(Parameters parameters, Options options) implements FeatureModel {
  record Options(
      @Option(value = "lstm", help = "The cell or encoder beside the linear model.") String partner,
      LinearModel.Options linear) {}

  @Inject
  Hybrid {}

  @Override
  public Scoring declare(int features, int outputs) {
    return new LinearModel(parameters, options.linear()).declare(features, outputs);
  }

  @Override
  public Optional<String> partner() {
    return Optional.of(options.partner());
  }
}
