package dev.espalier.pretrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.internal.fixtures.TinyBert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenizerFilesTest {
  /** Its pieces are out of order, and none has the number 6. */
  private static final String PIPELINE =
      """
      {"added_tokens": [{"id": 9, "content": "zed"}],
       "normalizer": {"type": "BertNormalizer", "strip_accents": null, "lowercase": false},
       "pre_tokenizer": {"type": "BertPreTokenizer"},
       "model": {"type": "WordPiece", "unk_token": "[UNK]", "continuing_subword_prefix": "##",
         "vocab": {"##b": 8, "[PAD]": 0, "[UNK]": 1, "[CLS]": 2, "[SEP]": 3, "a": 4, "A": 5}}}
      """;

  private final TinyBert bert = new TinyBert();

  @TempDir Path folder;

  private void write(String pipeline, String config) throws IOException {
    bert.writeTo(folder);
    Files.delete(folder.resolve("vocab.txt"));
    Files.writeString(folder.resolve("tokenizer.json"), pipeline);
    Files.writeString(folder.resolve("tokenizer_config.json"), config);
  }

  private int[] ids(String text) {
    try (Harness<TextEncoder> harness = TextEncoder.harness(folder.toString(), 1)) {
      return harness.model().tokenizer().ids(text);
    }
  }

  private void assertRefused(String message) {
    assertThatThrownBy(() -> ids("a"))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            BadInputException.class,
            e -> assertThat(e.kind()).isEqualTo(BadInputException.Kind.MODEL));
  }

  @ParameterizedTest
  @CsvSource({"BertTokenizer, 4", "DistilBertTokenizerFast, 4", "TokenizersBackend, 5"})
  void readsAFolderWithoutAListOfPieces(String name, int capital) throws IOException {
    write(PIPELINE, "{\"do_lower_case\": true, \"tokenizer_class\": \"" + name + "\"}");
    assertThat(ids("ab A zed c")).containsExactly(4, 8, capital, 9, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "WordPiece, Unigram, model.type is Unigram",
    "BertNormalizer, Precompiled, normalizer.type is Precompiled",
    "BertPreTokenizer, Metaspace, pre_tokenizer.type is Metaspace",
    "'\"##\"', '\"@@\"', model.continuing_subword_prefix is @@",
    "8, 10, 'is 10, and vocab_size is 10'",
    "[CLS], <s>, no piece is [CLS]"
  })
  void refusesAnotherPipeline(String usual, String other, String message) throws IOException {
    write(PIPELINE.replace(usual, other), "{}");
    assertRefused(message);
  }

  @Test
  void refusesAnotherClassInEitherFile() throws IOException {
    bert.config.put("tokenizer_class", "XLMRobertaTokenizer");
    bert.writeTo(folder);
    assertRefused("config.json: tokenizer_class is XLMRobertaTokenizer");

    Files.writeString(
        folder.resolve("tokenizer_config.json"),
        "{\"tokenizer_class\": \"BertJapaneseTokenizer\"}");
    assertRefused("tokenizer_config.json: tokenizer_class is BertJapaneseTokenizer");
  }
}
