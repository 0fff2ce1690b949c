package dev.espalier.formats;

import dev.espalier.api.Tree;
import dev.espalier.formats.internal.svg.Svg;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a tree as SVG: phrases as branches above the words, or dependencies as arcs. */
public final class TreeDrawing {
  private static final int MARGIN = 16;
  private static final int ROW = 36;
  private static final int TEXT = 14;
  private static final int ARROW = 4;

  /** A tree whose words each have a tag to show below them, or else none has. */
  public record Tagged(List<String> words, List<String> tags, Tree tree) {}

  private final Svg svg;
  private final int top;
  private final List<String> tags;
  private final List<String> words;
  private final Tree tree;
  private final int[] centres;
  private final int[] levels;
  private int width = MARGIN;

  private TreeDrawing(Svg svg, int top, Tagged sentence) {
    this.svg = svg;
    this.top = top;
    words = sentence.words();
    tags = sentence.tags();
    tree = sentence.tree();
    centres = new int[tree.size()];
    levels = new int[tree.size()];
  }

  public static String svg(List<String> words, Tree tree) {
    return svg(List.of(new Tagged(words, List.of(), tree)));
  }

  /** One below another. */
  public static String svg(List<Tagged> sentences) {
    Svg svg = new Svg();
    int width = 0;
    int height = 0;
    for (Tagged sentence : sentences) {
      TreeDrawing drawing = new TreeDrawing(svg, height, sentence);
      height = drawing.draw() + MARGIN;
      width = Math.max(width, drawing.width);
    }
    return svg.document(width, height);
  }

  /** Returns the last baseline. */
  private int draw() {
    placeWords();
    int baseline = tree.size() > tree.words() ? branches() : arcs();
    int below = baseline + TEXT + ARROW;
    for (int word = 0; word < tree.words(); word++) {
      svg.text("word", centres[word], baseline, words.get(word));
      if (!tags.isEmpty()) {
        svg.text("label", centres[word], below, tags.get(word));
      }
    }
    return tags.isEmpty() ? baseline : below;
  }

  /** A word makes room for its parent's label too, which may stand right above it. */
  private void placeWords() {
    for (int word = 0; word < tree.words(); word++) {
      int room = Math.max(Svg.width(words.get(word)), Svg.width(label(word)));
      room =
          Math.max(
              room, tree.parent(word) < tree.words() ? 0 : Svg.width(label(tree.parent(word))));
      room = Math.max(room, tags.isEmpty() ? 0 : Svg.width(tags.get(word)));
      centres[word] = width + room / 2;
      width += room + MARGIN;
    }
  }

  /** Returns the baseline of the words. */
  private int branches() {
    for (int phrase = tree.words(); phrase < tree.size(); phrase++) {
      int[] children = tree.children(phrase);
      centres[phrase] = (centres[children[0]] + centres[children[children.length - 1]]) / 2;
      levels[phrase] = 1 + Arrays.stream(children).map(child -> levels[child]).max().orElse(0);
    }
    for (int node = 0; node < tree.size(); node++) {
      int parent = tree.parent(node);
      int y = height(levels[node]);
      if (parent >= 0) {
        int above = height(levels[parent]);
        svg.line(centres[parent], above, centres[node], above, centres[node], y);
      }
      if (!label(node).isEmpty()) {
        svg.label(centres[node], y + TEXT / 3, label(node));
      }
    }
    return height(0) + TEXT + MARGIN / 2;
  }

  /** Returns the baseline of the words. Each arc passes above the shorter ones that it spans. */
  private int arcs() {
    int[] skyline = new int[tree.words()];
    int[] shortestFirst =
        IntStream.range(0, tree.words())
            .filter(word -> word != tree.root())
            .boxed()
            .sorted(Comparator.comparingInt(word -> Math.abs(word - tree.parent(word))))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int word : shortestFirst) {
      int from = Math.min(word, tree.parent(word));
      int to = Math.max(word, tree.parent(word));
      levels[word] = 1 + Arrays.stream(skyline, from, to).max().orElse(0);
      Arrays.fill(skyline, from, to, levels[word]);
    }
    levels[tree.root()] = 1 + Arrays.stream(skyline).max().orElse(0);
    int foot = height(0);
    for (int word = 0; word < tree.words(); word++) {
      int end = centres[word];
      int start = end;
      int y = height(levels[word]);
      if (word != tree.root()) {
        start = centres[tree.parent(word)] + 2 * ARROW * Integer.signum(word - tree.parent(word));
        svg.line(start, foot, start, y, end, y);
      }
      svg.line(end, y, end, foot);
      svg.line(end - ARROW, foot - 2 * ARROW, end, foot, end + ARROW, foot - 2 * ARROW);
      svg.label((start + end) / 2, y - ARROW, label(word));
    }
    return foot + MARGIN;
  }

  private int height(int level) {
    return top + MARGIN + TEXT + ROW * (levels[tree.root()] - level);
  }

  private String label(int node) {
    return tree.labels().get(node);
  }
}
