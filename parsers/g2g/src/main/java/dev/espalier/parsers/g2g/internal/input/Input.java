package dev.espalier.parsers.g2g.internal.input;

import static dev.espalier.parsers.g2g.internal.transitions.Configuration.NONE;

import dev.espalier.parsers.g2g.internal.input.Token.Segment;
import dev.espalier.parsers.g2g.internal.transitions.Configuration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The two ways to lay a moment out as a sequence, each with or without the arcs so far. */
public enum Input {
  /** Section 4.2: every piece, in the order of the sentence. */
  SENTENCE,
  /**
   * Section 4.1: CLS, the stack, SEP and the buffer; for a graph, SEP and the deleted words too.
   */
  STATE;

  public View view(Moment moment, boolean graph) {
    return switch (this) {
      case SENTENCE -> sentence(moment.symbols(), moment.configuration(), graph);
      case STATE -> state(moment.symbols(), moment.configuration(), graph);
    };
  }

  private static View sentence(Symbols symbols, Configuration c, boolean graph) {
    List<Token> tokens = new ArrayList<>();
    for (int position = 0; position < symbols.size(); position++) {
      tokens.add(Token.unattached(symbols.row(position), Segment.STACK));
    }
    for (int node = 1; graph && node < c.nodes(); node++) {
      int first = symbols.start(node);
      if (c.head(node) != NONE) {
        int head = symbols.start(c.head(node));
        tokens.set(first, new Token(symbols.row(first), Segment.STACK, head, c.relation(node) + 1));
      }
      for (int later = first + 1; later < symbols.start(node + 1); later++) {
        tokens.set(later, new Token(symbols.row(later), Segment.STACK, first, Token.PIECE));
      }
    }
    return new View(tokens, symbols::start);
  }

  private static View state(Symbols symbols, Configuration c, boolean graph) {
    int separator = symbols.row(symbols.size() - 1);
    List<Token> tokens = new ArrayList<>();
    int[] places = new int[c.nodes()];
    for (Segment segment : graph ? Segment.ALL : List.of(Segment.STACK, Segment.BUFFER)) {
      tokens.add(Token.unattached(segment == Segment.STACK ? symbols.row(0) : separator, segment));
      for (int node : nodes(c, segment).toArray()) {
        places[node] = tokens.size();
        tokens.add(Token.unattached(symbols.rowOf(node), segment));
      }
    }
    for (int node : graph ? c.deleted().toArray() : new int[0]) {
      int head = places[c.head(node)];
      tokens.set(
          places[node],
          new Token(symbols.rowOf(node), Segment.DELETED, head, c.relation(node) + 1));
    }
    return new View(tokens, node -> places[node]);
  }

  private static IntStream nodes(Configuration c, Segment segment) {
    return switch (segment) {
      case STACK -> c.stack();
      case BUFFER -> c.buffer();
      case DELETED -> c.deleted();
    };
  }
}
