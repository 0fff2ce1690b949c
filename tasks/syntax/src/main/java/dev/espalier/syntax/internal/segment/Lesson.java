package dev.espalier.syntax.internal.segment;

import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A few sentences written out as running text, with what ends at each glyph. */
public final class Lesson {
  /** So many glyphs give a sentence's end its context, and still make a short sequence. */
  private static final int GLYPHS = 100;

  /** How often the spacing departs from the treebank's, as other people's text will. */
  private static final double NOISE = 0.03;

  private static final Pattern CLOSING =
      Pattern.compile("[.,;:!?%…。、，।\\p{Pe}\\p{Pf}]+|['’]\\p{L}{1,2}|n['’]t");
  private static final Pattern OPENING = Pattern.compile("[¿¡\\p{Ps}\\p{Pi}]+");

  final List<Analysis> sentences;
  final Glyphs glyphs;
  final Boundary[] boundaries;
  final boolean[] sentenceEnds;

  private Lesson(List<Analysis> sentences, Spacing spacing) {
    this.sentences = sentences;
    StringBuilder text = new StringBuilder();
    Map<Integer, Boundary> tokenEnds = new HashMap<>();
    Set<Integer> lastEnds = new HashSet<>();
    Token last = null;
    for (Analysis sentence : sentences) {
      boolean first = true;
      for (Token token : sentence.tokens()) {
        text.append(last != null && spacing.parts(last, token, first) ? " " : "")
            .append(token.form());
        tokenEnds.put(text.length(), token.words() > 1 ? Boundary.COMPOUND : Boundary.TOKEN);
        last = token;
        first = false;
      }
      lastEnds.add(text.length());
    }
    glyphs = new Glyphs(text.toString());
    boundaries = new Boundary[glyphs.size()];
    sentenceEnds = new boolean[glyphs.size()];
    for (int i = 0; i < glyphs.size(); i++) {
      boundaries[i] = tokenEnds.getOrDefault(glyphs.end(i), Boundary.NOTHING);
      sentenceEnds[i] = lastEnds.contains(glyphs.end(i));
    }
  }

  /**
   * Lessons in random order, of about so many glyphs in all if the treebank has them. Sentences
   * mostly follow each other as they did, and seldom across a paragraph's end.
   */
  public static List<Lesson> sample(List<Analysis> treebank, long glyphs, RandomGenerator random) {
    Spacing spacing = new Spacing(knowsSpaces(treebank), random);
    long wanted = Math.min(glyphs, treebank.stream().mapToLong(Lesson::length).sum());
    List<Lesson> lessons = new ArrayList<>();
    for (long taken = 0; taken < wanted; taken += lessons.get(lessons.size() - 1).glyphs.size()) {
      int next = random.nextInt(treebank.size());
      List<Analysis> run = new ArrayList<>(List.of(treebank.get(next)));
      while (run.size() < 2 || run.stream().mapToLong(Lesson::length).sum() < GLYPHS) {
        next = (next + 1) % treebank.size();
        if (treebank.get(next).opensParagraph() && random.nextInt(4) > 0) {
          break;
        }
        next = random.nextInt(4) == 0 ? random.nextInt(treebank.size()) : next;
        run.add(treebank.get(next));
      }
      lessons.add(new Lesson(run, spacing));
    }
    return lessons;
  }

  /** Every sentence once. */
  static Stream<Lesson> all(List<Analysis> treebank) {
    Spacing spacing = new Spacing(knowsSpaces(treebank), new SplittableRandom(0));
    int run = 8;
    return IntStream.iterate(0, from -> from < treebank.size(), from -> from + run)
        .mapToObj(
            from ->
                new Lesson(treebank.subList(from, Math.min(treebank.size(), from + run)), spacing));
  }

  private static long length(Analysis sentence) {
    return sentence.tokens().stream().mapToLong(token -> token.form().length()).sum();
  }

  private static boolean knowsSpaces(List<Analysis> treebank) {
    return treebank.stream()
        .flatMap(sentence -> sentence.tokens().stream())
        .anyMatch(token -> token.spaceAfter().isEmpty());
  }

  /**
   * Decides where spaces go.
   *
   * @param known whether the treebank says; if not, they mostly go where people put them
   */
  private record Spacing(boolean known, RandomGenerator random) {
    boolean parts(Token left, Token right, boolean opensSentence) {
      int before = left.form().codePointBefore(left.form().length());
      int after = right.form().codePointAt(0);
      boolean unspaced =
          Clues.isUnspaced(after)
              && (Clues.isUnspaced(before) || !Character.isLetterOrDigit(before));
      if (opensSentence && unspaced && !Character.isLetter(before)) {
        return random.nextBoolean();
      }
      if (left.spaceAfter().isEmpty()) {
        return !(Character.isLetter(before) && Character.isLetter(after))
            && random.nextDouble() < NOISE;
      }
      boolean usuallyJoined =
          CLOSING.matcher(right.form()).matches() || OPENING.matcher(left.form()).matches();
      if (known) {
        return !usuallyJoined || random.nextDouble() >= NOISE;
      }
      return !(usuallyJoined || unspaced) || random.nextDouble() < NOISE;
    }
  }
}
