package dev.espalier.parsers.g2g.internal.input;

import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Sequences of tokens that follow one another in rows, each with its arcs. */
public final class Graphs {
  /** p of equation 3: what the token that attends is to the one that it attends to. */
  static final int UNRELATED = 0;

  static final int HEAD = 1;
  static final int DEPENDENT = 2;
  public static final int KINDS = 3;

  private final List<Token> tokens;
  private final Packing packing;
  private final int[] owners;

  public Graphs(List<List<Token>> sequences) {
    tokens = sequences.stream().flatMap(List::stream).toList();
    packing = Packing.of(sequences.stream().mapToInt(List::size).toArray());
    owners = packing.owners();
  }

  public int rows() {
    return tokens.size();
  }

  /** Something about the token in each row. */
  public int[] each(ToIntFunction<Token> property) {
    return tokens.stream().mapToInt(property).toArray();
  }

  public Packing packing() {
    return packing;
  }

  /** Links each of these rows to every token of its sequence. */
  public Pairs pairs(int[] queries) {
    int count = Arrays.stream(queries).map(row -> packing.length(owners[row])).sum();
    int[] targets = new int[count];
    int[] sources = new int[count];
    int[] heads = each(Token::head);
    Roles roles = new Roles(rows());
    int link = 0;
    for (int query = 0; query < queries.length; query++) {
      int i = queries[query];
      int start = packing.start(owners[i]);
      int end = start + packing.length(owners[i]);
      for (int j = start; j < end; j++, link++) {
        int kind = heads[j] == i - start ? HEAD : heads[i] == j - start ? DEPENDENT : UNRELATED;
        targets[link] = query;
        sources[link] = roles.number(j, kind);
      }
    }
    return new Pairs(
        Links.pairs(targets, sources, queries.length),
        Links.single(roles.tokens.build().toArray()),
        Links.single(roles.kinds.build().toArray()));
  }

  /**
   * What attention runs along. The sum x_j·W + p_ij·W_L depends on i only through the kind of the
   * pair, so it is computed once for each role, a token under one kind, and not for each pair.
   *
   * @param links from each query to a role of each token
   * @param tokens from each role to its token
   * @param kinds from each role to its kind
   */
  public record Pairs(Links links, Links tokens, Links kinds) {}

  /** Numbers the roles as they turn up. */
  private static final class Roles {
    final IntStream.Builder tokens = IntStream.builder();
    final IntStream.Builder kinds = IntStream.builder();
    private final int[] numbers;
    private int count;

    Roles(int rows) {
      numbers = new int[rows * KINDS];
      Arrays.fill(numbers, -1);
    }

    int number(int token, int kind) {
      int role = token * KINDS + kind;
      if (numbers[role] < 0) {
        numbers[role] = count++;
        tokens.add(token);
        kinds.add(kind);
      }
      return numbers[role];
    }
  }
}
