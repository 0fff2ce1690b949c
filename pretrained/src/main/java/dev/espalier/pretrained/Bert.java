package dev.espalier.pretrained;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.pretrained.TransformerLayer.AttentionFunction;
import java.util.ArrayList;
import java.util.List;

/** BERT's encoder (Devlin et al. 2019), started from a checkpoint. */
public final class Bert {
  private static final int SEGMENTS = 2;

  private final TransformerLayer.Config config;
  private final Tensor pieces;
  private final TransformerInput input;
  private final List<TransformerLayer> layers = new ArrayList<>();

  /**
   * To keep the weights as they are, or to tune them gently, pass {@link Parameters#frozen} or
   * {@link Parameters#atRate}.
   */
  public Bert(Parameters parameters, BertCheckpoint checkpoint, double dropout) {
    Parameters started = parameters.startingFrom(checkpoint.weights());
    config = checkpoint.config();
    input = new TransformerInput(started, config, checkpoint.positions(), SEGMENTS, dropout);
    pieces =
        started.create(
            "pieces", checkpoint.vocabularySize(), config.width(), Initializer.constant(0));
    for (int depth = 0; depth < checkpoint.layers(); depth++) {
      layers.add(new TransformerLayer(started.child("layer." + depth), config, dropout));
    }
  }

  public int width() {
    return config.width();
  }

  /**
   * Returns the last layer's row for each piece, which has attended to all those of its sequence.
   *
   * @param pieceIds from the checkpoint's tokenizer. BERT expects a sequence to begin with {@link
   *     WordPiece#CLS}, and each of its segments to end with {@link WordPiece#SEP}.
   * @param segmentIds for each piece, 0 in a sequence's first text and 1 in its second
   */
  public Tensor encode(int[] pieceIds, int[] segmentIds, Packing packing) {
    if (pieceIds.length != packing.rows() || segmentIds.length != packing.rows()) {
      throw new IllegalArgumentException(
          pieceIds.length
              + " pieces and "
              + segmentIds.length
              + " segment ids do not fill "
              + packing.rows()
              + " rows");
    }
    AttentionFunction attention =
        AttentionFunction.within(AttentionMask.full(packing), config.heads());
    Tensor x = input.apply(pieces.gather(pieceIds), packing, segmentIds, List.of());
    for (TransformerLayer layer : layers) {
      x = layer.apply(x, x, attention);
    }
    return x;
  }
}
