package dev.espalier.cells.bert;

import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoding;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.TextReader;
import dev.espalier.api.WeightFiles;
import dev.espalier.cells.bert.Window.Place;
import dev.espalier.pretrained.Bert;
import dev.espalier.pretrained.BertCheckpoint;
import dev.espalier.pretrained.WordPiece;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * BERT on texts of any length. A piece's vector is a weighted mean over the windows that hold it,
 * and a sequence's summary is the vector of its [CLS].
 */
final class BertReader implements TextReader {
  /** The pieces that run together without gradients, after which their memory is free again. */
  private static final int RUN = 2048;

  private final Parameters parameters;
  private final WordPiece tokenizer;
  private final Bert bert;
  private final int windowSize;
  private final BertOptions options;

  @Inject
  BertReader(Parameters parameters, WeightFiles files, BertOptions options) {
    if (options.folder().isEmpty()) {
      throw new BadInputException(
          "'bert' needs pretrained weights; name their folder with bert.folder, or choose"
              + " 'transformer' to start from nothing");
    }
    BertCheckpoint whole = BertCheckpoint.open(parameters, files, options.folder());
    BertCheckpoint checkpoint = options.depth() == 0 ? whole : whole.truncated(options.depth());
    windowSize = options.window() == 0 ? checkpoint.positions() : options.window();
    if (windowSize < Window.SMALLEST || windowSize > checkpoint.positions()) {
      throw new BadInputException(
          "bert.window cannot be %d; give from %d up to the checkpoint's %d positions"
              .formatted(windowSize, Window.SMALLEST, checkpoint.positions()));
    }
    this.parameters = parameters;
    this.options = options;
    tokenizer = checkpoint.tokenizer();
    double factor = options.factorAt(checkpoint.config().width());
    bert = new Bert(parameters.atRate(factor), checkpoint, options.dropout());
  }

  @Override
  public int width() {
    return bert.width();
  }

  @Override
  public TextReader.Reading read(List<Segments> batch) {
    Pieces pieces = Pieces.of(batch, tokenizer);
    Packing packing = pieces.packing();
    List<Window> windows = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      windows.addAll(Window.covering(packing.start(i), pieces.lengths().get(i), windowSize));
    }
    Scope scope = parameters.scope();
    boolean tuning = scope.training() && !options.frozen();
    if (tuning) {
      // Any that exceed the budget are then other ones in each epoch.
      Collections.shuffle(windows, new Random(scope.random().nextLong()));
    }
    Tensor tokens = merge(encodeInRuns(windows, pieces, tuning), places(windows), packing.rows());
    Encoding encoding = new Encoding(tokens, tokens.gather(packing.firstRows()), State.of());
    return new TextReader.Reading(encoding, packing, pieces.words());
  }

  /** A row for each place of each window. Only the first run is ever recorded for gradients. */
  private Tensor encodeInRuns(List<Window> windows, Pieces pieces, boolean tuning) {
    Scope scope = parameters.scope();
    List<Tensor> parts = new ArrayList<>();
    for (int done = 0; done < windows.size(); ) {
      boolean recorded = tuning && done == 0;
      List<Window> run =
          leading(windows.subList(done, windows.size()), recorded ? options.budget() : RUN);
      if (recorded) {
        parts.add(encode(run, pieces));
      } else {
        double[] values = scope.apart(unused -> encode(run, pieces).values());
        parts.add(scope.constant(values.length / width(), width(), values));
      }
      done += run.size();
    }
    return stack(parts);
  }

  /** As many of the first windows as have so many pieces together, and at least one. */
  private static List<Window> leading(List<Window> windows, int most) {
    int count = 1;
    long size = windows.get(0).size();
    for (; count < windows.size() && size + windows.get(count).size() <= most; count++) {
      size += windows.get(count).size();
    }
    return windows.subList(0, count);
  }

  private Tensor encode(List<Window> windows, Pieces pieces) {
    List<Place> places = places(windows);
    return bert.encode(
        places.stream().mapToInt(place -> pieces.ids().get(place.row())).toArray(),
        places.stream().mapToInt(Place::segment).toArray(),
        Packing.of(windows.stream().mapToInt(Window::size).toArray()));
  }

  /** [places, width] → [rows, width]. */
  private static Tensor merge(Tensor views, List<Place> places, int rows) {
    double[] totals = new double[rows];
    places.forEach(place -> totals[place.row()] += place.weight());
    Links links = Links.grouping(places.stream().mapToInt(Place::row).toArray(), rows);
    double[] shares =
        Arrays.stream(links.sources())
            .mapToObj(places::get)
            .mapToDouble(place -> place.weight() / totals[place.row()])
            .toArray();
    return views.gather(links, views.scope().constant(shares.length, 1, shares));
  }

  private static List<Place> places(List<Window> windows) {
    return windows.stream().flatMap(window -> window.places().stream()).toList();
  }
}
