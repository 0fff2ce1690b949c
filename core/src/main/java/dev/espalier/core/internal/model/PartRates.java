package dev.espalier.core.internal.model;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.espalier.api.BadInputException;
import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Optimizer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The user's factors on the learning rate of a model's parts. A part is a parameter's path, or its
 * beginning up to a dot.
 */
final class PartRates {
  private static final Splitter LIST = Splitter.on(',').trimResults().omitEmptyStrings();

  private final List<String> frozen;
  private final Map<String, Double> factors = new LinkedHashMap<>();

  PartRates(TrainOptions options) {
    frozen = LIST.splitToList(options.freeze());
    for (String entry : LIST.split(options.partRates())) {
      List<String> sides = Splitter.onPattern("[:=]").trimResults().splitToList(entry);
      Double factor = sides.size() == 2 ? Doubles.tryParse(sides.get(1)) : null;
      if (factor == null || !Double.isFinite(factor) || factor < 0) {
        throw new BadInputException(
            "train.part-rates cannot have '"
                + entry
                + "'; give a part and a factor from 0, such as encoder:0.1");
      }
      factors.put(sides.get(0), factor);
    }
  }

  /** The same parameters, each declared at its part's rate. */
  Parameters applyTo(Parameters root) {
    return frozen.isEmpty() && factors.isEmpty() ? root : new Rated(root, "", this);
  }

  /** Refuses a name that is no part of the model. */
  void requireParts(List<Parameter> declared) {
    List<String> paths = declared.stream().map(Parameter::path).toList();
    frozen.forEach(part -> require("train.freeze", part, paths));
    factors.keySet().forEach(part -> require("train.part-rates", part, paths));
  }

  /** Whether the user has forbidden any change to a parameter. */
  boolean freezes(String path) {
    return factor(path) == 0;
  }

  /** Of several factors, that of the smallest part counts. */
  private double factor(String path) {
    if (frozen.stream().anyMatch(part -> holds(part, path))) {
      return 0;
    }
    return factors.entrySet().stream()
        .filter(entry -> holds(entry.getKey(), path))
        .max(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .orElse(1.0);
  }

  private static void require(String key, String part, List<String> paths) {
    if (paths.stream().anyMatch(path -> holds(part, path))) {
      return;
    }
    // The names on offer are those at the first level where the user's goes astray.
    String parent = part.substring(0, part.lastIndexOf('.') + 1);
    while (paths.stream().noneMatch(startingWith(parent)) && !parent.isEmpty()) {
      parent = parent.substring(0, parent.lastIndexOf('.', parent.length() - 2) + 1);
    }
    int from = parent.length();
    List<String> names =
        paths.stream()
            .filter(startingWith(parent))
            .map(path -> path.substring(0, (path + ".").indexOf('.', from)))
            .distinct()
            .toList();
    throw new BadInputException(
        key
            + " names '"
            + part
            + "', which the model lacks; choose from "
            + String.join(", ", names));
  }

  private static Predicate<String> startingWith(String prefix) {
    return path -> path.startsWith(prefix);
  }

  private static boolean holds(String part, String path) {
    return path.equals(part) || path.startsWith(part + ".");
  }

  private record Rated(Parameters outer, String prefix, PartRates rates) implements Parameters {
    @Override
    public Tensor create(String name, int rows, int columns, Initializer initializer) {
      return outer.atRate(rates.factor(prefix + name)).create(name, rows, columns, initializer);
    }

    @Override
    public List<String> table(String name, Supplier<List<String>> entries) {
      return outer.table(name, entries);
    }

    @Override
    public Parameters child(String name) {
      return new Rated(outer.child(name), prefix + name + ".", rates);
    }

    @Override
    public Parameters atRate(double factor) {
      return new Rated(outer.atRate(factor), prefix, rates);
    }

    @Override
    public Parameters constrained(Constraint constraint) {
      return new Rated(outer.constrained(constraint), prefix, rates);
    }

    @Override
    public Parameters optimizedBy(Optimizer optimizer) {
      return new Rated(outer.optimizedBy(optimizer), prefix, rates);
    }

    @Override
    public Scope scope() {
      return outer.scope();
    }
  }
}
