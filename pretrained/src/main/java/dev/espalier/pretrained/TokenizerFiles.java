package dev.espalier.pretrained;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a checkpoint says about its tokenizer, which must be one that {@link WordPiece} equals. */
record TokenizerFiles(BertFolder folder) {
  private static final String VOCABULARY = "vocab.txt";
  private static final String CONFIG = "tokenizer_config.json";
  private static final String PIPELINE = "tokenizer.json";
  private static final String CLASS = "tokenizer_class";
  private static final String ONE_CHECKPOINT = "take all the files from one checkpoint";

  /** BERT's tokenizer, under the names of the models that share it. */
  private static final String BERT_CLASSES =
      "((Distil|Mobile|Conv|Squeeze|Retri)?Bert|Electra|LayoutLM|Lxmert|Realm|DPR\\w+)"
          + "Tokenizer(Fast|Legacy)?";

  /** Classes that do whatever {@link #PIPELINE} says. */
  private static final String GENERIC_CLASSES = "PreTrainedTokenizerFast|TokenizersBackend";

  /** How text is prepared, by the names in {@link #CONFIG}. Refuses any other tokenizer. */
  Map<String, String> rules(JsonFields model) {
    JsonFields config = JsonFields.ifPresent(folder, CONFIG);
    String name =
        (config.get(CLASS, "").isEmpty() ? model : config)
            .take(CLASS, "", "|" + BERT_CLASSES + "|" + GENERIC_CLASSES, "BertTokenizer");
    boolean generic =
        name.matches(GENERIC_CLASSES)
            || (name.isEmpty() && !folder.has(VOCABULARY) && folder.has(PIPELINE));
    JsonFields pipeline =
        generic ? JsonFields.of(folder, PIPELINE) : JsonFields.ifPresent(folder, PIPELINE);
    pipeline.child("model").require("type", "WordPiece");
    if (generic) {
      requireBert(pipeline);
    }
    // BERT's own class builds its normalizer anew from the configuration.
    JsonFields normalizer = pipeline.child("normalizer");
    JsonFields overrides = generic ? new JsonFields(folder, CONFIG, "", new JsonObject()) : config;
    String lowercase = overrides.flag("do_lower_case", normalizer.flag("lowercase", "true"));
    Map<String, String> rules = new LinkedHashMap<>();
    rules.put("do_lower_case", lowercase);
    rules.put(
        "strip_accents",
        overrides.flag("strip_accents", normalizer.flag("strip_accents", lowercase)));
    rules.put(
        "tokenize_chinese_chars",
        overrides.flag("tokenize_chinese_chars", normalizer.flag("handle_chinese_chars", "true")));
    return rules;
  }

  private static void requireBert(JsonFields pipeline) {
    pipeline.child("normalizer").take("type", "missing", "BertNormalizer", "BertNormalizer");
    pipeline.child("normalizer").require("clean_text", "true");
    pipeline.child("pre_tokenizer").take("type", "missing", "BertPreTokenizer", "BertPreTokenizer");
    pipeline.child("model").require("max_input_chars_per_word", "" + WordPiece.LONGEST_WORD);
  }

  /** The vocabulary, which a table of so many rows must have room for. */
  List<String> pieces(int rows) {
    boolean listed = folder.has(VOCABULARY) || !folder.has(PIPELINE);
    List<String> pieces = listed ? listed(rows) : numbered(rows);
    for (String needed : List.of(WordPiece.UNKNOWN, WordPiece.CLS, WordPiece.SEP)) {
      if (!pieces.contains(needed)) {
        throw folder.error(
            listed ? VOCABULARY : PIPELINE,
            (listed ? "no line says " : "no piece is ") + needed,
            "give BERT's WordPiece vocabulary");
      }
    }
    return pieces;
  }

  private List<String> listed(int rows) {
    List<String> pieces =
        folder.text(VOCABULARY).stripTrailing().lines().map(String::trim).toList();
    if (pieces.size() > rows) {
      throw folder.error(
          VOCABULARY,
          "it has " + pieces.size() + " lines, and vocab_size is " + rows,
          ONE_CHECKPOINT);
    }
    return pieces;
  }

  private List<String> numbered(int rows) {
    JsonFields pipeline = JsonFields.of(folder, PIPELINE);
    JsonFields model = pipeline.child("model");
    model.require("continuing_subword_prefix", WordPiece.CONTINUATION);
    model.require("unk_token", WordPiece.UNKNOWN);
    List<String> pieces = new ArrayList<>();
    JsonFields vocabulary = model.child("vocab");
    for (String piece : vocabulary.all().keySet()) {
      place(piece, vocabulary.get(piece, "missing"), pieces, rows);
    }
    if (pipeline.all().get("added_tokens") instanceof JsonArray added) {
      for (var entry : added) {
        if (entry instanceof JsonObject object) {
          JsonFields token = new JsonFields(folder, PIPELINE, "added_tokens.", object);
          place(token.get("content", ""), token.get("id", "missing"), pieces, rows);
        }
      }
    }
    return List.copyOf(pieces);
  }

  /** A number that no piece has keeps its place with "", which no text matches. */
  private void place(String piece, String number, List<String> pieces, int rows) {
    int id = number.matches("\\d{1,9}") ? Integer.parseInt(number) : rows;
    if (id >= rows) {
      throw folder.error(
          PIPELINE,
          "the number of '" + piece + "' is " + number + ", and vocab_size is " + rows,
          ONE_CHECKPOINT);
    }
    while (pieces.size() <= id) {
      pieces.add("");
    }
    pieces.set(id, piece);
  }
}
