package dev.espalier.formats.internal.table;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.espalier.api.BadInputException;
import dev.espalier.formats.internal.io.Bound;
import dev.espalier.formats.internal.io.TextLine;
import java.io.IOException;
import java.io.StringReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the text of one JSON object. */
public final class JsonRows {
  private static final String REMEDY =
      "write each example as a whole object, such as {\"text\": \"...\"}, on a line or in an array";
  private static final Pattern STRING_OR_NAN = Pattern.compile("(\"(?:[^\"\\\\]++|\\\\.)*+\")|NaN");
  private static final Pattern PLACE = Pattern.compile(" at line (\\d{1,9}) column ");

  private JsonRows() {}

  /** The text may go on over further lines, and a fault is then reported at its own. */
  public static JsonObject object(TextLine line) {
    JsonReader reader = new JsonReader(new StringReader(withoutNan(line.text())));
    reader.setStrictness(Strictness.STRICT);
    reader.setNestingLimit((int) Math.min(Bound.NESTING.value(), Integer.MAX_VALUE));
    try {
      JsonElement value = JsonParser.parseReader(reader);
      if (!value.isJsonObject() || reader.peek() != JsonToken.END_DOCUMENT) {
        throw line.error("the line is not a JSON object", REMEDY);
      }
      return value.getAsJsonObject();
    } catch (JsonParseException | IOException e) {
      String message = String.valueOf(e.getMessage());
      if (message.contains("Nesting limit")) {
        throw line.error(Bound.NESTING.cause(), Bound.NESTING.remedy())
            .as(BadInputException.Kind.LIMIT);
      }
      Matcher place = PLACE.matcher(message);
      long below = place.find() ? Long.parseLong(place.group(1)) - 1 : 0;
      throw BadInputException.at(
          line.file(), line.number() + below, "the line is not valid JSON", REMEDY);
    }
  }

  /** Python writes a missing number as NaN, which JSON lacks. */
  private static String withoutNan(String text) {
    return text.contains("NaN")
        ? STRING_OR_NAN.matcher(text).replaceAll(found -> found.group(1) == null ? "null" : "$1")
        : text;
  }
}
