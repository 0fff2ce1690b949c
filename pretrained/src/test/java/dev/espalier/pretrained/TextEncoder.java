package dev.espalier.pretrained;

import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.WeightFiles;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.testkit.Harness;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** BERT on plain texts, as a plug-in would use it. */
record TextEncoder(WordPiece tokenizer, Bert bert) {
  static final WeightFiles FILES = file -> Safetensors.read(file).arrays();

  static TextEncoder of(Parameters parameters, WeightFiles files, String folder, int depth) {
    BertCheckpoint checkpoint = BertCheckpoint.open(parameters, files, folder).truncated(depth);
    Bert bert = new Bert(parameters.atRate(0.1), checkpoint, 0.1);
    return new TextEncoder(checkpoint.tokenizer(), bert);
  }

  static Harness<TextEncoder> harness(String folder, int depth) {
    return Harness.simd(parameters -> of(parameters, FILES, folder, depth));
  }

  int[] ids(String text) {
    IntStream.Builder ids = IntStream.builder().add(tokenizer.id(WordPiece.CLS));
    Arrays.stream(tokenizer.ids(text)).forEach(ids);
    return ids.add(tokenizer.id(WordPiece.SEP)).build().toArray();
  }

  Tensor encode(String... texts) {
    List<int[]> sequences = Arrays.stream(texts).map(this::ids).toList();
    int[] pieces = sequences.stream().flatMapToInt(Arrays::stream).toArray();
    Packing packing = Packing.of(sequences.stream().mapToInt(ids -> ids.length).toArray());
    return bert.encode(pieces, new int[pieces.length], packing);
  }
}
