package dev.espalier.core.internal.transfer;

import dev.espalier.api.Initializer;
import dev.espalier.api.StartingWeights;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.core.internal.store.ModelFile;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Starts each parameter from as much of a stored one as still means the same. */
final class KeptWeights implements StartingWeights {
  enum Fate {
    KEPT,
    /** With rows or columns for new symbols. */
    GROWN,
    /** For an input of another width. */
    REFITTED,
    NEW
  }

  /** Where tasks keep the vectors of words. */
  private static final List<String> WORDS = List.of("embedding.table", "words.table");

  /** Where tasks keep their encoder. A parser has it as its context, or else is one. */
  private static final List<String> ENCODERS = List.of("encoder.", "parser.context.", "parser.");

  private static final Pattern LAYER =
      Pattern.compile("(?:encoder|parser\\.context)\\.(\\d+)\\.(?:forward|backward)\\..*");

  private final Map<String, Safetensors.Array> arrays;
  private final Map<String, List<String>> tables;
  private final boolean sameTask;
  private final boolean resized;
  private final Map<String, Fate> fates = new LinkedHashMap<>();
  private final Set<String> unused;
  private List<Growth> growths = List.of();
  private Set<Integer> replaced = Set.of();

  /**
   * Takes weights from a stored model.
   *
   * @param resized whether words or states have another width now
   */
  KeptWeights(ModelFile stored, boolean sameTask, boolean resized) {
    this.sameTask = sameTask;
    this.resized = resized;
    arrays = stored.weights().arrays();
    tables = stored.manifest().preparation().tables();
    unused = new TreeSet<>(arrays.keySet());
  }

  /**
   * Takes what became of the tables, before any parameter is declared.
   *
   * @param replacedSizes a head with so many outputs is now for other symbols
   */
  void follow(List<Growth> grown, Set<Integer> replacedSizes) {
    growths = grown;
    replaced = replacedSizes;
  }

  /** By the path of each parameter that has been declared. */
  Map<String, Fate> fates() {
    return fates;
  }

  /** The paths of the stored parameters that nothing has started from. */
  Set<String> unused() {
    return unused;
  }

  @Override
  public Optional<List<String>> table(String path) {
    return Optional.ofNullable(tables.get(ModelFile.tableKey(path)));
  }

  @Override
  public Initializer initializer(Declaration parameter) {
    fates.put(parameter.path(), Fate.NEW);
    Optional<String> source = source(parameter);
    Optional<Initializer> kept =
        source.map(arrays::get).flatMap(stored -> fitted(parameter, stored));
    if (kept.isEmpty()) {
      return parameter.initializer();
    }
    unused.remove(source.orElseThrow());
    return kept.get();
  }

  private Optional<String> source(Declaration parameter) {
    String path = parameter.path();
    if (!sameTask && WORDS.contains(path)) {
      return storedWords();
    }
    Optional<String> root = encoderRoot(path);
    boolean head = root.isEmpty() && !WORDS.contains(path) && !path.startsWith("characters.");
    if (head && (!sameTask || replaced.contains(parameter.columns()))) {
      return Optional.empty();
    }
    Stream<String> elsewhere =
        sameTask || root.isEmpty()
            ? Stream.empty()
            : ENCODERS.stream().map(other -> other + path.substring(root.get().length()));
    return Stream.concat(Stream.of(path), elsewhere).filter(arrays::containsKey).findFirst();
  }

  private Optional<String> storedWords() {
    return WORDS.stream().filter(arrays::containsKey).findFirst();
  }

  private static Optional<String> encoderRoot(String path) {
    return ENCODERS.stream().filter(path::startsWith).findFirst();
  }

  private Optional<Initializer> fitted(Declaration parameter, Safetensors.Array stored) {
    int height = stored.shape().get(0);
    int width = stored.shape().get(1);
    if (height == parameter.rows() && width == parameter.columns()) {
      fates.put(parameter.path(), Fate.KEPT);
      return Optional.of((rows, columns, random) -> stored.values());
    }
    Optional<int[]> down = places(parameter, height, parameter.rows());
    Optional<int[]> across = places(parameter, width, parameter.columns());
    if (down.isPresent() && across.isPresent()) {
      fates.put(parameter.path(), Fate.GROWN);
      return Optional.of(
          new GrownMatrix(stored, parameter.initializer(), down.get(), across.get()));
    }
    int shared = width == parameter.columns() ? sharedInputs(parameter, height) : 0;
    if (shared == 0) {
      return Optional.empty();
    }
    fates.put(parameter.path(), Fate.REFITTED);
    // New inputs start with no weight, so the layer at first computes what it did.
    return Optional.of(
        (rows, columns, random) ->
            Arrays.copyOf(Arrays.copyOf(stored.values(), shared * columns), rows * columns));
  }

  private Optional<int[]> places(Declaration parameter, int stored, int wanted) {
    if (stored == wanted) {
      return Optional.of(IntStream.range(0, stored).toArray());
    }
    for (Growth growth : growths) {
      Optional<int[]> places = growth.places(PerSymbol.of(parameter), stored, wanted);
      if (places.isPresent()) {
        if (WORDS.contains(parameter.path()) && places.get().length == growth.now().size()) {
          growth.matchCase(places.get());
        }
        return places;
      }
    }
    return Optional.empty();
  }

  /**
   * How many of an encoder's inputs are the same as before. The forward direction comes before the
   * backward one, and a word's vector before those of its tags and spelling.
   */
  private int sharedInputs(Declaration parameter, int stored) {

    Matcher layer = LAYER.matcher(parameter.path());
    if (resized || !layer.matches()) {
      return 0;
    }
    int fewer = Math.min(stored, parameter.rows());
    if (!layer.group(1).equals("0")) {
      return 2 * fewer == Math.max(stored, parameter.rows()) ? fewer : 0;
    }
    boolean lost = WORDS.stream().anyMatch(path -> fates.get(path) == Fate.NEW);
    int wordWidth =
        lost ? 0 : storedWords().map(arrays::get).map(words -> words.shape().get(1)).orElse(0);
    return fewer >= wordWidth ? wordWidth : 0;
  }
}
