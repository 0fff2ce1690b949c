package dev.espalier.pytorch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.internal.text.Unicode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the tokens that the rows of an embedding table stand for. */
final class WordList {
  private static final String REMEDY =
      "give a token a line, a JSON array of tokens, or a JSON object from each token to its row";

  private WordList() {}

  static List<String> read(Source source) {
    try (Lines lines = Lines.open(source)) {
      List<String> text = lines.stream().map(Line::text).toList();
      return lines.extension().equals("json")
          ? json(source.name(), String.join("\n", text))
          : tokens(text);
    }
  }

  /**
   * A token with white space around it needs JSON. The count is compared with the table's, so no
   * shift goes unnoticed.
   */
  private static List<String> tokens(List<String> lines) {
    return lines.stream().map(String::strip).filter(line -> !line.isEmpty()).toList();
  }

  private static List<String> json(String file, String text) {
    try {
      JsonElement root = JsonParser.parseString(text);
      Stream<String> tokens =
          root.isJsonArray()
              ? root.getAsJsonArray().asList().stream().map(JsonElement::getAsString)
              : byRow(file, root.getAsJsonObject());
      return tokens.map(Unicode::normalize).toList();
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw BadInputException.in(file.toString(), "not a vocabulary in JSON", REMEDY).causedBy(e);
    }
  }

  private static Stream<String> byRow(String file, JsonObject rows) {
    String[] tokens = new String[rows.size()];
    for (Map.Entry<String, JsonElement> entry : rows.entrySet()) {
      long row = Long.parseLong(entry.getValue().getAsString());
      if (row < 0 || row >= tokens.length || tokens[(int) row] != null) {
        throw BadInputException.in(
            file,
            "'" + entry.getKey() + "' has the row " + row,
            "number the tokens from 0, with no gap or repeat");
      }
      tokens[(int) row] = entry.getKey();
    }
    return Stream.of(tokens);
  }
}
