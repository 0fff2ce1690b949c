package dev.espalier.pytorch;

import dev.espalier.api.BadInputException;
import dev.espalier.core.internal.io.Safetensors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The arrays of a file, each of which is taken once, so that none is dropped unnoticed. */
final class StateDict {
  /** In place of a size: whatever the file has. */
  static final int ANY = -1;

  private final Path file;
  private final Map<String, Safetensors.Array> left;

  StateDict(Path file) {
    this.file = file;
    left = new TreeMap<>(Safetensors.read(file).arrays());
  }

  /** The names that have not been taken. */
  List<String> names() {
    return List.copyOf(left.keySet());
  }

  boolean has(String name) {
    return left.containsKey(name);
  }

  List<Integer> shape(String name) {
    return find(name).shape();
  }

  /** What stands before {@code suffix} in the names that end with it. */
  List<String> prefixes(String suffix) {
    return names().stream()
        .filter(name -> name.endsWith(suffix))
        .map(name -> name.substring(0, name.length() - suffix.length()))
        .toList();
  }

  Block matrix(String name, int rows, int columns) {
    List<Integer> shape = require(name, rows, columns);
    return Block.of(shape.get(0), shape.get(1), take(name));
  }

  /** As one row. */
  Block vector(String name, int size) {
    return Block.of(1, require(name, size).get(0), take(name));
  }

  /** Zeros for a module that was made without a bias. */
  Block bias(String name, int size) {
    return has(name) ? vector(name, size) : new Block(1, size, (row, column) -> 0);
  }

  BadInputException error(String cause, String remedy) {
    return BadInputException.in(file.toString(), cause, remedy).as(BadInputException.Kind.MODEL);
  }

  private List<Integer> require(String name, int... sizes) {
    List<Integer> shape = shape(name);
    if (shape.size() != sizes.length
        || IntStream.range(0, sizes.length)
            .anyMatch(i -> sizes[i] == ANY ? shape.get(i) == 0 : sizes[i] != shape.get(i))) {
      String wanted = Arrays.toString(sizes).replace(String.valueOf(ANY), "n");
      throw error(
          name + " is " + shape + ", but the rest of the network needs " + wanted,
          "save the state dict unchanged");
    }
    return shape;
  }

  private double[] take(String name) {
    double[] values = find(name).values();
    left.remove(name);
    return values;
  }

  private Safetensors.Array find(String name) {
    Safetensors.Array array = left.get(name);
    if (array == null) {
      throw error("there is no array " + name, "save the whole state dict");
    }
    return array;
  }
}
