package dev.espalier.formats.internal.table;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.regex.Pattern;

/** Tells an object that wraps the list of examples from an example that has a list of its own. */
final class JsonWrapper {
  private static final Pattern OF_EXAMPLES =
      Pattern.compile(
          "(?i)data(set)?|rows|records|items|examples|instances|samples|entries|results|documents"
              + "|sentences|pairs|train(ing)?|dev|valid(ation)?|test");
  private static final Pattern OF_AN_EXAMPLE =
      Pattern.compile("(?i)text|sentence\\d?|premise|question|tokens|words|label|class|target");
  private static final Pattern LIST_OF_OBJECTS = Pattern.compile("\\[\\s*+\\{");

  private int keys;
  private int lists;
  private boolean usualName;
  private boolean example;

  private JsonWrapper() {}

  /**
   * Whether a file's text, which may be cut short, is one object with one list of objects. That
   * list must have a usual name, or be all that the object has.
   */
  static boolean opens(String text) {
    if (!LIST_OF_OBJECTS.matcher(text).find()) {
      return false;
    }
    JsonWrapper object = new JsonWrapper();
    boolean closed = false;
    try (JsonReader reader = new JsonReader(new StringReader(text.replace("NaN", "null")))) {
      object.survey(reader);
      closed = true;
      return reader.peek() == JsonToken.END_DOCUMENT && object.wraps();
    } catch (IOException | IllegalStateException cutShortOrFollowed) {
      return !closed && object.wraps();
    }
  }

  private boolean wraps() {
    return lists == 1 && !example && (usualName || keys == 1);
  }

  private void survey(JsonReader reader) throws IOException {
    reader.beginObject();
    while (reader.hasNext()) {
      String key = reader.nextName();
      keys++;
      example |= OF_AN_EXAMPLE.matcher(key).matches();
      if (reader.peek() == JsonToken.BEGIN_ARRAY) {
        surveyList(key, reader);
      } else {
        reader.skipValue();
      }
    }
    reader.endObject();
  }

  private void surveyList(String key, JsonReader reader) throws IOException {
    reader.beginArray();
    if (reader.peek() == JsonToken.BEGIN_OBJECT) {
      lists++;
      usualName = OF_EXAMPLES.matcher(key).matches();
    }
    while (reader.hasNext()) {
      reader.skipValue();
    }
    reader.endArray();
  }
}
