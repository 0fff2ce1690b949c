package dev.espalier.syntax.internal.embedding;

import java.util.List;

/**
 * A column of tags that a model reads beside the words.
 *
 * @param key names its table and its parameters
 * @param name what messages call it
 * @param place from 0
 * @param several whether a cell holds several tags, with bars between them
 * @param remedy what to do about input that lacks it
 */
public record FeatureColumn(String key, String name, int place, boolean several, String remedy) {
  List<String> tags(String cell) {
    return several ? List.of(cell.split("\\|", -1)) : List.of(cell);
  }
}
